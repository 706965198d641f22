import { Text } from '../../core.js'
import { codeHighlighting, withLanguageMenu } from './code-highlighting.js'
import { table, tableCell, tableHeader, tableRow } from './table.js'

export { highlightCode } from './highlight-code.js'

Text.addExtension(table, tableRow, tableCell, tableHeader, codeHighlighting)
Text.replaceExtension('codeBlock', withLanguageMenu)

// Only the default toolbar has the button `more`.
Text.buttons((buttons) => {
  const index = buttons.findIndex((button) => typeof button === 'object' && button.name === 'more')
  if (index >= 0) buttons.splice(index, 0, 'codelanguage')
})
