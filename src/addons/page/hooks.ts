import { createComponentHook, type BlockConfig } from '../../core.js'

export const outputHook = 'page-output'
export const answerHook = 'page-disclose-answer'

const hint = /<span class="page-hint"[^<>]*>[^<>]*<\/span>/g
const emptyPart =
  /<(a|p|div|span|h[1-3]|ul|figcaption|header) class="(?:[\w-]+ )*page-part[ "][^<>]*>(?:<p>|<\/p>|<br>)*<\/\1>/g
const itemTitle = /<h3( class="page-item-title[^]*?)<\/h3>/g

/**
 * The stage shows every part of a block, so that each can be edited. The output leaves out hints and empty parts,
 * and skips no heading level where a section has no title.
 */
function finish(staged: string): string {
  // The second pass takes the wrappers that the first has emptied.
  const html = staged.replace(hint, '').replace(emptyPart, '').replace(emptyPart, '')
  const isUntitled = html.startsWith('<section') && !html.includes('<h2 class="page-title')
  return isUntitled ? html.replace(itemTitle, '<h2$1</h2>') : html
}

/** On the stage a question is no `<details>`: a click on it, or a space typed in it, would close its answer. */
function disclose(html: string, { fields }: BlockConfig): string {
  return html
    .replace('<div class="page-details">', fields.output.open ? '<details open>' : '<details>')
    .replace(/<div class="page-summary">([^]*?<\/span>)<\/div>/, '<summary class="page-summary">$1</summary>')
    .replace(/<\/div>(?=<\/li>\n$)/, '</details>')
}

export function createHooks(): void {
  createComponentHook(answerHook, 'Local', { markup: disclose })
  createComponentHook(outputHook, 'Local', { markup: finish })
}
