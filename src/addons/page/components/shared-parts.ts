/** Markup and fields that the components have in common. */
import type { BlockInput, ComponentConfig, ComponentOptions, FieldEntry } from '../../../core.js'
import { editable } from '../../email/kit-parts.js'
import { outputHook } from '../hooks.js'

/** A field with its default. */
export type Setting = FieldEntry & { result: string; initial: unknown }

export function component(template: string, config: ComponentConfig, settings: Setting[] = []): ComponentOptions {
  const output: Record<string, unknown> = {}
  const list = settings.map(({ initial, ...field }) => {
    output[field.result] = initial
    return field
  })
  return { template, config: { ...config, hooks: [outputHook, ...(config.hooks ?? [])], fields: { output, list } } }
}

export const setting = (result: string, type: string, label: string, initial: unknown = ''): Setting => ({
  result,
  type: `field-${type}`,
  label,
  initial,
})

/** A dropdown that starts on its first option. */
export const choice = (result: string, label: string, menu: Record<string, string | number>): Setting => ({
  ...setting(result, 'dropdown', label, Object.values(menu)[0]),
  menu,
})

export const linkSetting = setting('link', 'link', 'Link')

export const imageSettings: Setting[] = [
  setting('src', 'image', 'Image'),
  { ...setting('alt', 'text', 'Description'), help: 'Read aloud in place of the image.' },
]

export const anchorSetting: Setting = {
  ...setting('anchor', 'text', 'Anchor'),
  check: /^[^\s#]+$/,
  help: 'One word, such as prices. A link to #prices then leads here.',
}

export const toneSetting = (initial: string): Setting => ({
  ...choice('tone', 'Background', { Plain: 'plain', Tinted: 'tint', Accent: 'accent', Dark: 'dark' }),
  initial,
})

/** Attributes of a block that has the two settings above. */
export const banded = `:class="'page-' + fields.tone" :id="fields.anchor || null"`

interface Wording {
  placeholder: string
  /** What a new block says. */
  words?: string
}

/** One line of text, left out of the output while it is empty. */
export const line = (tag: string, kind: string, key: string, { placeholder, words = '' }: Wording): string =>
  `<${tag} class="page-${kind} page-part" ${editable(key, { toolbar: 'bold italic link', placeholder })}>${words}</${tag}>`

/** Paragraphs and lists, left out of the output while there are none. */
export const prose = (kind: string, html: string): string =>
  `<div class="page-${kind} page-prose page-part" ${editable('text', { toolbar: 'bold italic link | bullist numlist', placeholder: 'Optional text' })}>${html}</div>`

/** A link whose words are edited in place. */
export const linkedWords = (classes: string, key: string, words: string, attributes = ''): string =>
  `<a class="${classes} page-part" ${attributes} :href="fields.link || '#'" ${editable(key, { toolbar: 'italic', placeholder: 'Label' })}>${words}</a>`

export const picture = (attributes = 'loading="lazy"'): string =>
  `<img :src="fields.src" :alt="fields.alt || ''" ${attributes}>`

const blank = `<div v-if="!fields.src" class="page-blank"><span class="page-hint" data-cm-words>Choose an image in Settings</span></div>`

export const linkedPicture = `${blank}<a v-else-if="fields.link" :href="fields.link" :aria-label="fields.alt ? null : fields.link">${picture()}</a>${picture('v-else loading="lazy"')}`

interface Collection {
  name: string
  display: string
  title: string
  text: string
  tone?: string
  item: ComponentOptions
  /** The items that a new block has. */
  starts: Omit<BlockInput, 'name'>[]
}

/** A section with a title, an introduction and a list of one kind of item. */
export function collection({ name, display, title, text, tone = 'plain', item, starts }: Collection): ComponentOptions {
  const heading = line('h2', 'title', 'title', { placeholder: 'Title', words: title }) + prose('lead', `<p>${text}</p>`)
  return component(
    `<section class="page-section ${name}" ${banded}><header class="page-heading page-part">${heading}</header>` +
      `<ul class="page-items page-part" role="list" data-context="items" data-label="${display}"></ul></section>\n`,
    {
      name,
      display,
      category: 'Sections',
      rules: { items: { allow: [item.config.name] } },
      contexts: { items: starts.map((start) => ({ ...start, name: item.config.name })) },
    },
    [toneSetting(tone), anchorSetting],
  )
}
