/** Markup and fields that the components have in common. */
import type { FieldEntry } from '../../core.js'

/** In an expression, the document's own settings. */
export const settings = 'config.document.fields.output'

export const layoutTable = 'role="presentation" cellpadding="0" cellspacing="0" border="0"'

/** A table as wide as its place, around one cell. */
export const row = (cell: string): string => `<table ${layoutTable} width="100%"><tr>${cell}</tr></table>`

/** Content keeps its own side margins and containers add none, so edges line up at any depth. */
export const contentPadding = '10px 24px'

export const paddingField: FieldEntry = {
  result: 'padding',
  type: 'field-spacing',
  label: 'Padding',
  section: 'Layout',
}

export const alignField: FieldEntry = { result: 'align', type: 'field-align', label: 'Alignment', section: 'Layout' }

export function colorField(result: string, label: string, help?: string): FieldEntry {
  return { result, type: 'field-color', label, help, section: 'Style' }
}

export function pixelField(result: string, label: string, min: number, max: number, section = 'Style'): FieldEntry {
  return { result, type: 'field-number', label, min, max, unit: 'px', section }
}
