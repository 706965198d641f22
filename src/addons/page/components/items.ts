/** The repeated parts of sections. Each is an `<li>`, and only its own section takes it. */
import type { ComponentOptions } from '../../../core.js'
import { editable } from '../../email/kit-parts.js'
import { answerHook } from '../hooks.js'
import { iconMarkup, iconMenu } from './icons.js'
import {
  choice,
  component,
  imageSettings,
  line,
  linkedPicture,
  linkedWords,
  linkSetting,
  picture,
  prose,
  setting,
  type Setting,
} from './shared-parts.js'

function item(
  kind: string,
  display: string,
  inner: string,
  settings: Setting[] = [],
  attributes = '',
): ComponentOptions {
  const name = `page-${kind}`
  return component(`<li class="${name}"${attributes}>${inner}</li>\n`, { name, display, category: 'Items' }, settings)
}

const title = (words: string): string => line('h3', 'item-title', 'title', { placeholder: 'Title', words })
const body = (words: string): string => prose('body', `<p>${words}</p>`)

export const card = item(
  'card',
  'Card',
  picture('v-if="fields.src" loading="lazy"') +
    title('Card title') +
    body('A line or two that makes someone want to know more.') +
    linkedWords('page-more', 'action', 'Read more', 'v-if="fields.link"'),
  [...imageSettings, linkSetting],
)

export const feature = item(
  'feature',
  'Feature',
  iconMarkup + title('A benefit') + body('Explain what it does for the people who use it.'),
  [choice('icon', 'Icon', { ...iconMenu, None: '' })],
)

export const statistic = item(
  'statistic',
  'Statistic',
  line('p', 'value', 'value', { placeholder: 'Number', words: '100%' }) +
    line('p', 'label', 'label', { placeholder: 'Label', words: 'What it measures' }),
)

export const question = component(
  `<li class="page-question"><div class="page-details"><div class="page-summary"><span ${editable('title', { toolbar: 'italic', placeholder: 'Question' })}>What do people ask?</span></div>` +
    `${body('Answer in a few plain sentences.')}</div></li>\n`,
  { name: 'page-question', display: 'Question', category: 'Items', hooks: [answerHook] },
  [setting('open', 'toggle', 'Open at first', false)],
)

export const plan = item(
  'plan',
  'Plan',
  title('Plan') +
    `<p class="page-cost page-part">${line('span', 'price', 'price', { placeholder: 'Price', words: '$10' })}${line('span', 'period', 'period', { placeholder: 'Period', words: ' a month' })}</p>` +
    prose('body', '<p>Who it suits.</p><ul><li>What it includes</li><li>What else it includes</li></ul>') +
    linkedWords(
      'page-action',
      'action',
      'Choose this plan',
      `:class="fields.featured ? 'page-filled' : 'page-outlined'"`,
    ),
  [linkSetting, setting('featured', 'toggle', 'Stand out', false)],
  ` :class="{ 'page-featured': fields.featured }"`,
)

export const person = item(
  'person',
  'Person',
  `${picture('v-if="fields.src" loading="lazy"')}<div v-else class="page-silhouette"></div>` +
    line('h3', 'item-title', 'title', { placeholder: 'Name', words: 'Full name' }) +
    line('p', 'role', 'role', { placeholder: 'Role', words: 'Role' }) +
    body('A sentence about their work.'),
  imageSettings,
)

export const galleryPicture = item(
  'picture',
  'Picture',
  `<figure>${linkedPicture}${line('figcaption', 'caption', 'caption', { placeholder: 'Optional caption' })}</figure>`,
  [...imageSettings, linkSetting],
)
