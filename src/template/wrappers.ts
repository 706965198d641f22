import type { Block } from '../registry/data.js'

const layoutTable = ' role="presentation" width="100%" cellpadding="0" cellspacing="0" border="0"'

/** The elements that fit a block to its place, from the outside in. `fittedIn` is an author's data, so no other passes. */
export function wrappersOf({ fittedIn }: Block): RegExpExecArray[] {
  return typeof fittedIn === 'string' ? [...fittedIn.matchAll(/\b(table|tbody|tr|td|ul|li|dl)(\d*)\b/g)] : []
}

/** A block that shows nothing leaves no empty row behind. */
export function wrapped(html: string, block: Block | null): string {
  if (!block?.fittedIn || !html) return html
  return wrappersOf(block).reduceRight(
    (inner, [, tag, span]) =>
      `<${tag}${tag === 'table' ? layoutTable : span && ` colspan="${span}"`}>${inner}</${tag}>`,
    html,
  )
}
