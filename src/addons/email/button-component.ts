import type { ComponentOptions } from '../../core.js'
import { editable } from './kit-parts.js'
import { buttonShapeHook, fitHook } from './output-hooks.js'
import {
  alignField,
  cell,
  colorField,
  contentPadding,
  corners,
  emailWidth,
  forOutlook,
  layoutTable,
  linkField,
  paddingField,
  pixelField,
  settings,
  type,
} from './shared-parts.js'

const fill = `(fields.background || ${settings}.accentColor || '#24303a')`
const size = '(fields.size || 16)'
const height = `(${size} * 1.25 + 26)`
const label = `${type(size, 125)}, 'font-weight': 'bold', color: fields.color || '#ffffff'`
const arc = `(fields.radius * 2 < ${height} ? (fields.radius * 100 / ${height}).toFixed(0) : 50) + '%'`

/** Outlook for Windows neither rounds nor pads a link, so it gets a shape that can be clicked all over. */
const shape =
  `<v:roundrect :href="fields.link || null" :arcsize="${arc}" :fillcolor="${fill}" stroke="false" :style="{ width: ${emailWidth} + 'px', height: ${height}.toFixed(0) + 'px' }"><w:anchorlock/>` +
  `<v:textbox inset="0,13px,0,13px" style="mso-fit-shape-to-text:true"><center :style="{ ${label} }"></center></v:textbox></v:roundrect>`

const paddedLink =
  `<table ${layoutTable} :width="fields.fullWidth ? '100%' : null" style="border-collapse:separate"><tr>` +
  `<td align="center" :bgcolor="${fill}" style="mso-padding-alt:13px 26px" :style="{ 'background-color': ${fill}, ${corners} }">` +
  `<a :href="fields.link || null" target="_blank" style="display:block;padding:13px 26px;mso-padding-alt:0;text-decoration:none" :style="{ ${label} }">` +
  `<span ${editable('text', { toolbar: 'italic', placeholder: 'Button' })}>Read more</span></a></td></tr></table>`

export const button: ComponentOptions = {
  template: cell(`${forOutlook(shape)}<!--[if !mso]><!-->${paddedLink}<!--<![endif]-->`),
  config: {
    name: 'email-button',
    display: 'Button',
    category: 'Content',
    madeFrom: { kind: 'button', text: 'text', href: 'link', align: 'align' },
    hooks: [buttonShapeHook, fitHook],
    fields: {
      output: {
        link: '',
        background: '',
        color: '#ffffff',
        size: 16,
        radius: 6,
        fullWidth: false,
        align: '',
        padding: contentPadding,
      },
      list: [
        linkField,
        colorField('background', 'Button colour', "Leave empty for the email's accent colour."),
        colorField('color', 'Text colour'),
        pixelField('size', 'Text size', 10, 32),
        pixelField('radius', 'Corner radius', 0, 40),
        { result: 'fullWidth', type: 'field-toggle', label: 'Full width', section: 'Layout' },
        { ...alignField, when: '!fields.fullWidth' },
        paddingField,
      ],
    },
  },
}
