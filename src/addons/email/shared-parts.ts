/** Markup and fields that the components have in common. */
import type { FieldEntry } from '../../core.js'

export const defaultWidth = 600
export const tableRowName = 'email-table-row'

/* These are pieces of expressions. */
export const settings = 'config.document.fields.output'
export const emailWidth = `(${settings}.width || ${defaultWidth})`
export const startSide = `(${settings}.direction == 'rtl' ? 'right' : 'left')`
export const endSide = `(${settings}.direction == 'rtl' ? 'left' : 'right')`
export const alignment = `(fields.align || ${startSide})`
export const textColor = `(fields.color || ${settings}.textColor)`

/** Entries of a `:style`. Outlook for Windows inherits no font into a table, so every block states its own. */
export const type = (size: string, leading: number, font = 'font'): string =>
  `'font-family': ${settings}.${font} || ${settings}.font || 'Helvetica, Arial, sans-serif', 'font-size': (${size}) + 'px', 'line-height': '${leading}%'`

export const corners = `'border-radius': fields.radius ? fields.radius + 'px' : ''`

export const layoutTable = 'role="presentation" cellpadding="0" cellspacing="0" border="0"'

/** A table as wide as its place, around one cell. */
export const row = (cell: string): string => `<table ${layoutTable} width="100%"><tr>${cell}</tr></table>`

/** The frame of a content block, which follows its `align` and `padding`. */
export const cell = (inner: string): string =>
  row(`<td :align="${alignment}" :style="{ padding: fields.padding }">${inner}</td>`)

export const forOutlook = (markup: string): string => `<!--[if mso]>${markup}<![endif]-->`

/** What the stage shows for a block that has nothing to send yet. */
export const notice = (condition: string, words: string): string =>
  `<div v-if="${condition}" class="email-notice" data-cm-words style="padding:56px 8px;border-radius:6px;background-color:#e9edf0;color:#4f5b66;font:14px sans-serif;text-align:center">${words}</div>`

/** Content keeps its own side margins and containers add none, so edges line up at any depth. */
export const contentPadding = '10px 24px'

export const paddingField: FieldEntry = {
  result: 'padding',
  type: 'field-spacing',
  label: 'Padding',
  section: 'Layout',
}

export const alignField: FieldEntry = { result: 'align', type: 'field-align', label: 'Alignment', section: 'Layout' }
export const linkField: FieldEntry = { result: 'link', type: 'field-link', label: 'Link', section: 'Content' }
export const textColorField = colorField('color', 'Text colour', "Leave empty for the email's text colour.")

export function colorField(result: string, label: string, help?: string): FieldEntry {
  return { result, type: 'field-color', label, help, section: 'Style' }
}

export function pixelField(result: string, label: string, min: number, max: number, section = 'Style'): FieldEntry {
  return { result, type: 'field-number', label, min, max, unit: 'px', section }
}
