/** Blocks for a page that has none of the kit's style sheet. They are plain elements, which the page's own CSS styles. */
import type { ComponentConfig, ComponentOptions } from '../../core.js'
import { editable } from '../email/kit-parts.js'
import { imagePicture, spacerPicture } from '../email/palette-pictures.js'
import { choice, component, imageSettings, linkSetting, setting, type Setting } from './components/shared-parts.js'

const align = setting('align', 'align', 'Alignment')
const aligned = `:style="{ 'text-align': fields.align }"`
const color = setting('color', 'color', 'Text colour')
const styled = `:style="{ 'text-align': fields.align, color: fields.color }"`
const pixels = (result: string, label: string, initial: number, max: number): Setting => ({
  ...setting(result, 'number', label, initial),
  min: 0,
  max,
  unit: 'px',
})

function basic(
  display: string,
  template: string,
  settings: Setting[],
  more?: Partial<ComponentConfig>,
): ComponentOptions {
  return component(template, { name: `basic-${display.toLowerCase()}`, display, category: 'Basics', ...more }, settings)
}

const heading = ['v-if="fields.level == 1"', 'v-else-if="fields.level == 2"', 'v-else']
  .map((condition, index) => {
    const tag = `h${index + 1}`
    return `<${tag} ${condition} ${styled} ${editable('text', { placeholder: 'Heading' })}>Your heading</${tag}>`
  })
  .join('')

const picture = `<img :src="fields.src" :alt="fields.alt || ''" style="max-width:100%;height:auto">`

/** To give as the `components` of your own page. */
export const pageBlocks: readonly ComponentOptions[] = [
  basic(
    'Heading',
    heading,
    [{ ...choice('level', 'Level', { Title: 1, Heading: 2, Subheading: 3 }), initial: 2 }, color, align],
    {
      madeFrom: { kind: 'heading', text: 'text', level: 'level', align: 'align' },
    },
  ),
  basic(
    'Text',
    `<div ${styled} ${editable('text', { placeholder: 'Text' })}><p>Write as much as it takes. Select any words to format them or to add a link.</p></div>`,
    [color, align],
    { madeFrom: { kind: 'text', text: 'text' } },
  ),
  basic(
    'Image',
    `<div ${aligned}><span v-if="!fields.src" class="page-hint" data-cm-words style="display:block;padding:56px 8px;background:#e9edf0;color:#4f5b66;text-align:center">Choose an image in Settings</span>` +
      `<a v-else-if="fields.link" :href="fields.link" :aria-label="fields.alt ? null : fields.link">${picture}</a><template v-else>${picture}</template></div>`,
    [...imageSettings, linkSetting, align],
    { paletteMarkup: imagePicture, madeFrom: { kind: 'image', src: 'src', alt: 'alt', href: 'link' } },
  ),
  basic(
    'Button',
    `<div style="margin:1em 0" ${aligned}><a :href="fields.link || '#'" style="display:inline-block;padding:.7em 1.4em;font-weight:600;text-decoration:none" ` +
      `:style="{ 'background-color': fields.background, color: fields.color, 'border-radius': (fields.radius || 0) + 'px' }" ${editable('text', { toolbar: 'italic', placeholder: 'Label' })}>Get started</a></div>`,
    [
      linkSetting,
      setting('background', 'color', 'Button colour', '#24303a'),
      { ...color, initial: '#ffffff' },
      pixels('radius', 'Corner radius', 6, 40),
      align,
    ],
    { madeFrom: { kind: 'button', text: 'text', href: 'link', align: 'align' } },
  ),
  basic(
    'Divider',
    `<hr style="width:100%;margin:1.5em 0;border:0" :style="{ 'border-top': (fields.thickness || 1) + 'px solid ' + (fields.color || '') }">`,
    [setting('color', 'color', 'Colour', '#d9dee3'), { ...pixels('thickness', 'Thickness', 1, 16), min: 1 }],
    { madeFrom: { kind: 'divider' } },
  ),
  basic(
    'Spacer',
    `<div :style="{ height: (fields.height || 32) + 'px' }"></div>`,
    [{ ...pixels('height', 'Height', 32, 240), min: 4 }],
    {
      paletteMarkup: spacerPicture,
    },
  ),
]
