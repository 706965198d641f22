import { createTemplate, type ComponentOptions, type FieldsConfig, type TemplateOptions } from '../../core.js'
import { editable, languageFields } from '../email/kit-parts.js'
import { layoutPicture } from '../email/palette-pictures.js'
import { button, image, text } from './components/basics.js'
import { card, feature, galleryPicture, person, plan, question, statistic } from './components/items.js'
import { hero, link, navigation } from './components/openers.js'
import { cards, faq, features, gallery, pricing, statistics, team, testimonial } from './components/sections.js'
import { layoutComponent, layoutCss } from './layout/layout-component.js'
import { defaultAccent, paletteOf } from './palette.js'
import { baseCss } from './styles/base.js'
import { inLayoutCss } from './styles/in-layout.js'
import { sectionCss } from './styles/sections.js'

const markup = `<!DOCTYPE html>
<html :lang="fields.language || 'en'" :dir="fields.direction == 'rtl' ? 'rtl' : null">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title v-text="fields.title || 'Untitled page'"></title>
<meta v-if="fields.description" name="description" :content="fields.description">
<style>${baseCss}${sectionCss}${layoutCss}${inLayoutCss}</style>
</head>
<body :style="[config.paletteOf(fields.accentColor), { 'font-family': fields.font }]">
<a class="page-skip" href="#page-content" v-text="fields.skipText || 'Skip to content'"></a>
<main id="page-content" tabindex="-1">
{{ stage }}</main>
<footer v-if="fields.footer" class="page-footer"><div class="page-prose" ${editable('footer', { toolbar: 'bold italic link', placeholder: 'Footer' })}><p>© Your organisation</p></div></footer>
</body>
</html>
`

const fonts = {
  System: 'system-ui, -apple-system, Segoe UI, Roboto, sans-serif',
  Humanist: 'Seravek, Gill Sans Nova, Ubuntu, Calibri, DejaVu Sans, sans-serif',
  Geometric: 'Avenir, Montserrat, Corbel, URW Gothic, sans-serif',
  Serif: 'Charter, Bitstream Charter, Sitka Text, Cambria, Georgia, serif',
  Monospace: 'ui-monospace, Cascadia Code, Menlo, Consolas, monospace',
}

const fields: FieldsConfig = {
  output: {
    title: '',
    description: '',
    language: 'en',
    direction: 'ltr',
    skipText: 'Skip to content',
    accentColor: defaultAccent,
    font: fonts.System,
    footer: true,
  },
  list: [
    { result: 'title', type: 'field-text', label: 'Title', section: 'Page', help: 'Shown in tabs and search results.' },
    { result: 'description', type: 'field-textarea', label: 'Description', section: 'Page' },
    { result: 'accentColor', type: 'field-color', label: 'Accent colour', section: 'Style' },
    { result: 'font', type: 'field-dropdown', label: 'Font', section: 'Style', menu: fonts },
    { result: 'footer', type: 'field-toggle', label: 'Footer', section: 'Style' },
    ...languageFields({ section: 'Accessibility' }),
    { result: 'skipText', type: 'field-text', label: 'Skip link', section: 'Accessibility' },
  ],
}

const items = [link, card, feature, statistic, plan, question, person, galleryPicture]
const noItems = { deny: items.map(({ config }) => config.name) }
const layout: ComponentOptions = {
  ...layoutComponent,
  config: { ...layoutComponent.config, category: 'Basics', paletteMarkup: layoutPicture, rules: { children: noItems } },
}

const kit = [
  ...[navigation, hero, features, cards, statistics, testimonial, pricing, faq, team, gallery],
  ...[text, image, button, layout],
  ...items,
]

export type PageTemplateOptions = Pick<TemplateOptions, 'components' | 'mergeTags'>

/** Creates a template like `page`, whose palette has the site's `components` after the kit's. */
export function createPageTemplate(name: string, { components = [], mergeTags }: PageTemplateOptions = {}): void {
  const options = { markup, fields, mergeTags, paletteOf, rules: noItems, components: [...kit, ...components] }
  createTemplate(name, options)
}
