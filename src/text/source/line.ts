import type { Node } from 'prosemirror-model'

/** The content of a textblock with one character for each position: `\n` for a break, U+FFFC for any other node. */
export function lineOf(nodes: readonly Node[]): string {
  return nodes
    .map((node) => node.text ?? (node.type.spec.linebreakReplacement ? '\n' : '\ufffc'.repeat(node.nodeSize)))
    .join('')
}

/** Whether a value of `white-space` shows white space as it is written. */
export const keepsSpaceUnder = (whiteSpace: string): boolean => /^(pre|break-spaces)/i.test(whiteSpace)

export const isEdge = (line: string, index: number): boolean => (line[index] ?? '\n') === '\n'

/** Whether a browser would swallow the space at `index`, were it written as a plain one. */
export function collapses(line: string, index: number): boolean {
  return line[index] === ' ' && (isEdge(line, index - 1) || isEdge(line, index + 1) || line[index + 1] === ' ')
}
