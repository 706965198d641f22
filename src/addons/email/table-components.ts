import type { BlockInput, ComponentOptions } from '../../core.js'
import { columnNames } from './column-widths.js'
import { omitSheetHook, textHook } from './output-hooks.js'
import { stageSheet } from './rich-text.js'
import {
  alignField,
  cell,
  colorField,
  contentPadding,
  endSide,
  paddingField,
  startSide,
  tableRowName,
  textColor,
  textColorField,
  type,
} from './shared-parts.js'

const count = '([1, 2, 3, 4].includes(fields.count) ? fields.count : 3)'

/** A row cannot see its neighbours, so each spans four columns: its first cell takes those that it has no cells for. */
function tableCell(tag: 'th' | 'td', name: string, index: number): string {
  const side = index === 0 ? startSide : `(fields.align || ${endSide})`
  const span = index === 0 ? ` :colspan="5 - ${count}"` : ''
  const line = tag === 'th' ? `'2px solid ' + ${textColor}` : `fields.kind == 'total' ? '' : '1px solid #d9dee3'`
  const weight = tag === 'th' ? `'bold'` : `fields.kind == 'total' ? 'bold' : ''`
  return (
    `<${tag} v-if="${count} > ${index}"${tag === 'th' ? ' scope="col"' : ''}${span} :align="${side}" valign="top" style="padding:11px 8px" :style="{ 'border-bottom': ${line} }">` +
    `<span class="email-text" data-edit="${name}" :style="{ ${type(tag === 'th' ? '13' : '15', 140)}, 'font-weight': ${weight}, color: ${textColor} }">${index === 0 ? 'Item' : '–'}</span></${tag}>`
  )
}

const cells = (tag: 'th' | 'td'): string => columnNames.map((name, index) => tableCell(tag, name, index)).join('')

export const tableRow: ComponentOptions = {
  template: `<tr :bgcolor="fields.background || null"><template v-if="fields.kind == 'header'">${cells('th')}</template><template v-else>${cells('td')}</template></tr>`,
  config: {
    name: tableRowName,
    display: 'Table row',
    category: 'Content',
    hooks: [textHook],
    fields: {
      output: { kind: 'body', count: 3, color: '', background: '', align: '' },
      list: [
        {
          result: 'kind',
          type: 'field-dropdown',
          label: 'Kind of row',
          section: 'Style',
          menu: { Plain: 'body', Header: 'header', Total: 'total' },
        },
        textColorField,
        colorField('background', 'Background'),
        {
          result: 'count',
          type: 'field-dropdown',
          label: 'Cells',
          section: 'Layout',
          help: 'In a row with fewer cells than the others, the first is wider.',
          menu: { One: 1, Two: 2, Three: 3, Four: 4 },
        },
        { ...alignField, help: 'For the cells after the first.' },
      ],
    },
  },
}

const sampleRow = (kind: string, first: string, second: string, third: string): BlockInput => ({
  name: tableRowName,
  content: { first, second, third },
  fields: { output: { kind } },
})

export const table: ComponentOptions = {
  template:
    cell(
      `<table role="table" cellpadding="0" cellspacing="0" border="0" width="100%"><context data-context="rows" label="Table" tag="tbody" insert="tr" allow="${tableRowName}" min="1"></context></table>`,
    ) + stageSheet,
  config: {
    name: 'email-table',
    display: 'Table',
    category: 'Content',
    hooks: [omitSheetHook],
    contexts: {
      rows: [
        sampleRow('header', 'Item', 'Quantity', 'Price'),
        sampleRow('body', 'First item', '1', '12.00'),
        sampleRow('body', 'Second item', '2', '30.00'),
      ],
    },
    fields: { output: { padding: contentPadding }, list: [paddingField] },
  },
}
