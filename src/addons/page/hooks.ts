import { createComponentHook, type HookActions } from '../../core.js'

export const outputHook = 'page-output'
export const answerHook = 'page-open-answer'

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

/** A click on a question, or a space typed in it, would close the answer that the author is about to edit. */
const openOnStage: HookActions = {
  editing(element) {
    const summary = element.querySelector('summary')
    if (summary) summary.onclick = (event): void => event.preventDefault()
  },
  markup: (html, { fields }) => (fields.output.open ? html : html.replace('<details open>', '<details>')),
}

export function createHooks(): void {
  createComponentHook(answerHook, 'Local', openOnStage)
  createComponentHook(outputHook, 'Local', { markup: finish })
}
