import type { ComponentOptions } from '../../../core.js'
import { editable } from '../../email/kit-parts.js'
import { card, feature, galleryPicture, person, plan, question, statistic } from './items.js'
import {
  anchorSetting,
  banded,
  collection,
  component,
  imageSettings,
  line,
  picture,
  toneSetting,
} from './shared-parts.js'

const titled = (...titles: string[]): { content: { title: string } }[] =>
  titles.map((title) => ({ content: { title } }))

export const cards = collection({
  name: 'page-cards',
  display: 'Cards',
  title: 'Where to go next',
  text: 'Give each story, product or place a card.',
  item: card,
  starts: titled('The newest', 'The most loved', 'The one to start with'),
})

export const features = collection({
  name: 'page-features',
  display: 'Features',
  title: 'Why choose us',
  text: 'Name the few things that matter most.',
  item: feature,
  starts: Object.entries({ bolt: 'Quick to start', shield: 'Safe to rely on', heart: 'Easy to like' }).map(
    ([icon, title]) => ({ content: { title }, fields: { output: { icon } } }),
  ),
})

export const statistics = collection({
  name: 'page-statistics',
  display: 'Statistics',
  title: 'In numbers',
  text: 'Let a few figures make the case.',
  tone: 'accent',
  item: statistic,
  starts: Object.entries({ Customers: '1,200', Countries: '30', 'Would recommend us': '98%' }).map(
    ([label, value]) => ({ content: { value, label } }),
  ),
})

export const faq = collection({
  name: 'page-faq',
  display: 'FAQ',
  title: 'Questions and answers',
  text: 'What people ask before they decide.',
  item: question,
  starts: titled('How do I get started?', 'What does it cost?', 'Can I change my mind?'),
})

export const pricing = collection({
  name: 'page-pricing',
  display: 'Pricing',
  title: 'Simple prices',
  text: 'Start small, and change plans at any time.',
  tone: 'tint',
  item: plan,
  starts: Object.entries({ Starter: '$0', Standard: '$12', Complete: '$29' }).map(([title, price], index) => ({
    content: { title, price },
    fields: { output: { featured: index === 1 } },
  })),
})

export const team = collection({
  name: 'page-team',
  display: 'Team',
  title: 'Meet the team',
  text: 'The people behind the work.',
  item: person,
  starts: ['Founder', 'Designer', 'Engineer'].map((role) => ({ content: { role } })),
})

export const gallery = collection({
  name: 'page-gallery',
  display: 'Gallery',
  title: 'Take a look',
  text: 'Show it, in a few good pictures.',
  item: galleryPicture,
  starts: [{}, {}, {}],
})

export const testimonial: ComponentOptions = component(
  `<section class="page-section page-testimonial" ${banded}>${line('h2', 'pretitle', 'title', { placeholder: 'Title', words: 'What people say' })}<figure>` +
    `<blockquote class="page-prose" ${editable('text', { toolbar: 'bold italic link', placeholder: 'Quotation' })}><p>Put a customer’s own words here. One honest sentence says more than a page of praise.</p></blockquote>` +
    `<figcaption class="page-part">${picture('v-if="fields.src" loading="lazy"')}${line('p', 'author', 'author', { placeholder: 'Who said it', words: 'Name, role and organisation' })}</figcaption></figure></section>\n`,
  { name: 'page-testimonial', display: 'Testimonial', category: 'Sections' },
  [...imageSettings, toneSetting('dark'), anchorSetting],
)
