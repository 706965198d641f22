import type { ComponentOptions } from '../../../core.js'
import { editable } from '../../email/kit-parts.js'
import { imagePicture } from '../../email/palette-pictures.js'
import {
  anchorSetting,
  banded,
  choice,
  component,
  imageSettings,
  line,
  linkedPicture,
  linkedWords,
  linkSetting,
  setting,
  toneSetting,
} from './shared-parts.js'

const alignSetting = setting('align', 'align', 'Alignment')
const aligned = `:style="{ 'text-align': fields.align }"`

export const text: ComponentOptions = component(
  `<div class="page-block page-text" ${banded}><div class="page-prose" ${aligned} ${editable('text', { placeholder: 'Text' })}>` +
    '<h2>Tell your story</h2><p>Write as much as it takes. Select any words to format them or to add a link.</p></div></div>\n',
  { name: 'page-text', display: 'Text', category: 'Basics', madeFrom: { kind: 'text', text: 'text' } },
  [alignSetting, toneSetting('plain'), anchorSetting],
)

export const image: ComponentOptions = component(
  `<div class="page-block page-image" :class="{ 'page-wide': fields.wide }"><figure>${linkedPicture}${line('figcaption', 'caption', 'caption', { placeholder: 'Optional caption' })}</figure></div>\n`,
  {
    name: 'page-image',
    display: 'Image',
    category: 'Basics',
    paletteMarkup: imagePicture,
    madeFrom: { kind: 'image', src: 'src', alt: 'alt', href: 'link' },
  },
  [...imageSettings, linkSetting, setting('wide', 'toggle', 'Wider than text', false)],
)

export const button: ComponentOptions = component(
  `<div class="page-block page-button" ${aligned}>${linkedWords('page-action', 'text', 'Get started', `:class="'page-' + fields.look"`)}</div>`,
  {
    name: 'page-button',
    display: 'Button',
    category: 'Basics',
    madeFrom: { kind: 'button', text: 'text', href: 'link' },
  },
  [linkSetting, choice('look', 'Style', { Filled: 'filled', Outlined: 'outlined' }), alignSetting],
)
