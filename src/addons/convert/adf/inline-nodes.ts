import type { TextJson } from '../../../core.js'
import { embeddedNode, isAdfInline } from './adf-types.js'

const markOrder = 'link bold italic underline strike superscript subscript color highlight code'.split(' ')

/** The `marks` of a hub node: each type once, in one order, and beside code only a link. */
export function tidyMarks(marks: readonly TextJson[]): { marks?: TextJson[] } {
  if (marks.length === 0) return {}
  const byType = new Map(marks.map((mark) => [mark.type, mark]))
  if (byType.has('superscript')) byType.delete('subscript')
  const kept = (byType.has('code') ? ['link', 'code'] : markOrder).filter((type) => byType.has(type))
  return kept.length > 0 ? { marks: kept.map((type) => byType.get(type) as TextJson) } : {}
}

/** Neighbours with the same marks are one text, and no text is empty. */
export function joinTexts(nodes: readonly TextJson[]): TextJson[] {
  const joined: TextJson[] = []
  for (const node of nodes) {
    const last = joined.at(-1)
    if (node.type === 'text' && !node.text) continue
    if (node.type === 'text' && last?.type === 'text' && JSON.stringify(last.marks) === JSON.stringify(node.marks)) {
      joined[joined.length - 1] = { ...last, text: `${last.text}${node.text}` }
    } else joined.push(node)
  }
  return joined
}

export const isBlank = (node: TextJson): boolean =>
  node.type === 'hardBreak' || (node.type === 'text' && !node.text?.trim())

/** Without the white space and the breaks at its `start` and at its `end`. */
export function trimmed(run: readonly TextJson[], start = true, end = true): TextJson[] {
  const isSeen = (node: TextJson): boolean => !isBlank(node)
  const kept = run.slice(
    start ? Math.max(0, run.findIndex(isSeen)) : 0,
    end ? run.findLastIndex(isSeen) + 1 : run.length,
  )
  return kept.map((node, index) => {
    if (node.text === undefined) return node
    const text = start && index === 0 ? node.text.trimStart() : node.text
    return { ...node, text: end && index === kept.length - 1 ? text.trimEnd() : text }
  })
}

/** Lifts the blocks out of `content`. Each run of text between them gets a copy of `shell`, without the space at the cuts. */
export function splitAtBlocks(shell: TextJson, content: TextJson[], isBlock: (node: TextJson) => boolean): TextJson[] {
  if (!content.some(isBlock)) return [content.length > 0 ? { ...shell, content: content.slice() } : shell]
  const blocks: TextJson[] = []
  let start = 0
  for (let index = 0; index <= content.length; index++) {
    const node = content[index]
    if (node && !isBlock(node)) continue
    const run = content.slice(start, index)
    if (!run.every(isBlank)) blocks.push({ ...structuredClone(shell), content: trimmed(run, start > 0, !!node) })
    if (node) blocks.push(node)
    start = index + 1
  }
  return blocks
}

/** For a node of the hub or of ADF. */
export function isInline(node: TextJson): boolean {
  const { type } = embeddedNode(node) ?? node
  return isAdfInline(type) || type === 'image' || type === 'icon'
}

/** Gives a paragraph to each run of inline nodes that stands among blocks. */
export function asBlocks(nodes: readonly TextJson[]): TextJson[] {
  const blocks: TextJson[] = []
  let run: TextJson[] | undefined
  for (const node of nodes) {
    if (!isInline(node)) blocks.push(node)
    else if (!run) blocks.push({ type: 'paragraph', content: (run = []) })
    if (isInline(node)) run?.push(node)
    else run = undefined
  }
  return blocks
}
