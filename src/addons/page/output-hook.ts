import { createComponentHook, type BlockConfig } from '../../core.js'

export const outputHook = 'page-output'

const hint = /<span class="page-hint"[^<>]*>[^<>]*<\/span>/g
const emptyPart =
  /<(a|p|div|span|h[1-3]|ul|figcaption|header) class="(?:[\w-]+ )*page-part[ "][^<>]*>(?:<p>|<\/p>|<br>)*<\/\1>/g
const itemTitle = /<h3( class="page-item-title[^]*?)<\/h3>/g

/**
 * The stage shows every part of a block, so that each can be edited. The output leaves out hints and empty parts,
 * closes answers, and skips no heading level where a section has no title.
 */
function finish(staged: string, { name, fields }: BlockConfig): string {
  // The second pass takes the wrappers that the first has emptied.
  const html = staged.replace(hint, '').replace(emptyPart, '').replace(emptyPart, '')
  if (name === 'page-question' && !fields.output.open) return html.replace('<details open>', '<details>')
  const isUntitled = html.startsWith('<section') && !html.includes('<h2 class="page-title')
  return isUntitled ? html.replace(itemTitle, '<h2$1</h2>') : html
}

export function createOutputHook(): void {
  createComponentHook(outputHook, 'Local', { markup: finish })
}
