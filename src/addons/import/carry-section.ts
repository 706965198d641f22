/**
 * Takes a section through the clipboard to an editor that has another file open. The editor asks twice: on copying, for
 * the section as annotated HTML, and on pasting, for the block that stores that HTML.
 */
import { Html, renderMarkup, type Block, type BlockInput, type CmintDocument, type HtmlNode } from '../../core.js'
import { withLook } from './carry-look.js'

/** A block's HTML without its texts, and with a comment for each context. */
type Render = (block: Block) => { shell: string; texts: ReadonlyMap<string, string> }

/** What the editor asks, and the places for the answers. */
type Question =
  | { kind: 'carry'; block: Block; render: Render; element?: Element | null; markup?: string }
  | { kind: 'arrive'; markup: string; data: CmintDocument; block?: BlockInput; notice?: { text: string } }

/** The block and all inside it as one piece of HTML, in which no two annotations share a key. */
export function markupToCarry(outer: Block, render: Render): string {
  const keys = new Set<string>()
  const unique = (key: string): string => {
    let found = key
    for (let count = 2; keys.has(found); count++) found = `${key}-${count}`
    keys.add(found)
    return found
  }
  const write = (block: Block): string => {
    const { shell, texts } = render(block)
    const writeNode = (node: HtmlNode): string => {
      if (node.type !== 'element') {
        const source = shell.slice(node.start, node.end)
        const context = /^<!--cm-context:([^:]*):/.exec(source)?.[1]
        return context ? (block.contexts?.[decodeURIComponent(context)] ?? []).map(write).join('') : source
      }
      // Loose words have an element on the stage alone.
      const spelled = (tag: string): string => tag.replace(/^(<\/?)cm-words/, '$1span')
      const startTag = shell.slice(node.start, node.innerStart).replace(/(?<= data-(?:edit|link)=")[^"]+/g, unique)
      const text = node.name === 'img' ? undefined : texts.get(Html.attributeValue(node, 'data-edit') ?? '')
      return (
        spelled(startTag) +
        (text ?? node.children.map(writeNode).join('')) +
        spelled(shell.slice(node.innerEnd, node.end))
      )
    }
    return Html.parseTemplate(shell).map(writeNode).join('')
  }
  return write({ ...outer, fittedIn: undefined })
}

/** The block for markup from `markupToCarry`, and whether the document's output will have all of it. */
export function sectionFrom(markup: string, data: CmintDocument): { block: BlockInput; isWhole: boolean } {
  const blockOf = (copiedMarkup: string): BlockInput => ({ name: 'cm-copy', copiedMarkup })
  const output = renderMarkup({ ...data, saved: [blockOf(markup)], customComponents: [] })
  const codeOf = (html: string): string =>
    Html.findCode(html)
      .map(({ text }) => text)
      .join()
  const keepsCode = codeOf(output) === codeOf(markup) && Html.unmatchedIn(Html.findCode(markup)).length === 0
  const count = (html: string): unknown => html.match(/<(?:[a-z]|!--\[)|\s(?:on\w+|href|src)=/gi)?.length
  // Code that this template does not allow is written as text. Readers should not see another file's conditions so.
  const kept = keepsCode ? markup : Html.withoutSteeringTags(markup)
  // No author may store a button, but its look and its words can stay.
  const block = blockOf(kept.replace(/(?<=<\/?)button(?=[\s>])/gi, 'span'))
  return { block, isWhole: keepsCode && count(output) === count(markup) }
}

function answer({ detail }: CustomEventInit<Question>): void {
  if (detail?.kind === 'carry') {
    const markup = markupToCarry(detail.block, detail.render)
    detail.markup = detail.element ? withLook(markup, detail.element) : markup
  } else if (detail?.kind === 'arrive') {
    const { block, isWhole } = sectionFrom(detail.markup, detail.data)
    detail.block = block
    if (!isWhole)
      detail.notice = {
        text: 'Parts of the pasted section were left out, such as scripts, forms, drawings, or code for Outlook or a template engine. Check how it looks.',
      }
  }
}

/** Serves every editor on the page. An editor stops the event, so it is caught on its way down. */
export function carrySections(): void {
  globalThis.addEventListener?.('cm-link', answer, true)
}
