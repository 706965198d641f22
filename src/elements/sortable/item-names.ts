const longestName = 80

export function idOf(item: Element): string | undefined {
  return item.getAttribute('data-id') ?? (item.id || item.getAttribute('value')) ?? undefined
}

function wordsOf(node: Node, skipped: Element | undefined): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : ''
  if (node === skipped || node.matches('cm-sortable, script, style, select, [hidden], [aria-hidden=true]')) return ''
  return node.getAttribute('alt') ?? ` ${[...node.childNodes].map((child) => wordsOf(child, skipped)).join('')} `
}

/** What a screen reader calls an item: its words, without those of its handle and of lists inside it. */
export function nameOf(item: HTMLElement, handle?: Element): string {
  const name =
    item.dataset.label ?? item.getAttribute('aria-label') ?? wordsOf(item, handle === item ? undefined : handle)
  return name.replace(/\s+/g, ' ').trim().slice(0, longestName)
}

/** The name that an element has been given for screen readers. */
export function labelOf(element: Element): string | undefined {
  const root = element.getRootNode() as Partial<Document>
  const source = root.getElementById?.(element.getAttribute('aria-labelledby') ?? '')
  const text =
    source?.textContent ?? element.getAttribute('aria-label') ?? (element as HTMLTableElement).caption?.textContent
  return text?.trim() || undefined
}
