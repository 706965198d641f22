import { createCodeFormat } from '../../../core.js'
import { convert } from '../convert.js'

/** Adds Markdown and ADF to Get code, for every template. */
export function createConvertCodeFormats(): void {
  createCodeFormat({
    name: 'markdown',
    label: 'Markdown',
    extension: 'md',
    type: 'text/markdown',
    render: (data) => convert(data, { from: 'cmint', to: 'markdown' }),
  })
  createCodeFormat({
    name: 'adf',
    label: 'ADF',
    extension: 'adf.json',
    type: 'application/json',
    render: (data) => JSON.stringify(convert(data, { from: 'cmint', to: 'adf' }), null, 2),
  })
}
