import type { ComponentOptions } from '../../core.js'
import { columnNames, columnWidths } from './column-widths.js'
import { fitImagesHook } from './output-hooks.js'
import { colorField, layoutTable, paddingField, row } from './shared-parts.js'

const surface = `:bgcolor="fields.background || null" :style="{ padding: fields.padding, 'background-color': fields.background }"`
const backgroundField = colorField('background', 'Background')

export const section: ComponentOptions = {
  template: row(`<td ${surface}><cm-context name="blocks" label="Section"></cm-context></td>`),
  config: {
    name: 'email-section',
    display: 'Section',
    category: 'Layout',
    hooks: [fitImagesHook],
    fields: { output: { background: '', padding: '24px 0' }, list: [backgroundField, paddingField] },
  },
}

const column = (name: string, index: number): string =>
  `<td v-if="config.widths(config).length > ${index}" :class="{ 'email-stack': fields.stack }" :width="config.widths(config)[${index}] + '%'" :valign="fields.verticalAlign"><cm-context name="${name}" label="Column ${index + 1}"></cm-context></td>`

export const columns: ComponentOptions = {
  template: row(
    `<td ${surface}><table ${layoutTable} width="100%" :class="{ 'email-stacked': fields.stack }" style="table-layout:fixed"><tr>${columnNames.map(column).join('')}</tr></table></td>`,
  ),
  config: {
    name: 'email-columns',
    display: 'Columns',
    category: 'Layout',
    hooks: [fitImagesHook],
    widths: columnWidths,
    fields: {
      output: { widths: [50, 50], verticalAlign: 'top', stack: true, background: '', padding: '0' },
      list: [
        {
          result: 'widths',
          type: 'field-dropdown',
          label: 'Columns',
          section: 'Layout',
          help: 'A column stays for as long as it holds blocks.',
          menu: {
            'Two equal': [50, 50],
            'Narrow and wide': [35, 65],
            'Wide and narrow': [65, 35],
            'Three equal': [33.33, 33.33, 33.33],
            'Four equal': [25, 25, 25, 25],
            One: [100],
          },
        },
        {
          result: 'verticalAlign',
          type: 'field-dropdown',
          label: 'Vertical alignment',
          section: 'Layout',
          menu: { Top: 'top', Middle: 'middle', Bottom: 'bottom' },
        },
        { result: 'stack', type: 'field-toggle', label: 'Stack on phones', section: 'Layout' },
        paddingField,
        backgroundField,
      ],
    },
  },
}
