import type { TextJson } from '../../../core.js'
import { createNode } from '../hub/nodes.js'

/** What pads the spacer cells and preheaders of emails, and shows nothing. */
const blank = /^[\s\u00ad\u200b-\u200d\u2060]*$/

const isBlank = ({ type, text }: TextJson): boolean =>
  type === 'hardBreak' || (text !== undefined && blank.test(text.replaceAll('\u034f', '')))

function sameMarks(one: readonly TextJson[] = [], other: readonly TextJson[]): boolean {
  const isSame = (mark: TextJson, index: number): boolean =>
    mark === other[index] || (mark.type === other[index]?.type && JSON.stringify(mark) === JSON.stringify(other[index]))
  return one.length === other.length && one.every(isSame)
}

/** Gathers text, inline nodes and blocks in reading order into blocks, with white space collapsed as a browser does. */
export class Flow {
  readonly #blocks: TextJson[] = []
  #line: TextJson[] = []
  /** The marks of a space that counts only if something follows it in the line. */
  #space: readonly TextJson[] | undefined
  /** What the line becomes when it ends. */
  textblock: TextJson = { type: 'paragraph' }

  addText(text: string, marks: readonly TextJson[]): void {
    const collapsed = text.replace(/[ \t\n\r\f]+/g, ' ')
    const words = collapsed.replace(/^ | $/g, '')
    if (collapsed.startsWith(' ')) this.#space ??= marks
    if (!words) return
    this.#settleSpace()
    this.#append(words, marks)
    if (collapsed.endsWith(' ')) this.#space = marks
  }

  addInline(node: TextJson, marks: readonly TextJson[]): void {
    if (node.type === 'hardBreak') this.#space = undefined
    this.#settleSpace()
    this.#line.push(marks.length > 0 ? { ...node, marks: [...marks] } : node)
  }

  addBlock(node: TextJson): void {
    this.endLine()
    this.#blocks.push(node)
  }

  /** A line that shows nothing is dropped, unless it is a lone break in a block of its `own`: an author's blank line. */
  endLine(own = false): void {
    const line = this.#line
    const isKept = !line.every(isBlank) || (own && line.length === 1 && line[0]?.type === 'hardBreak')
    if (line.at(-1)?.type === 'hardBreak') line.pop()
    if (isKept) this.#blocks.push(createNode(this.textblock.type, this.textblock.attrs, line))
    this.#line = []
    this.#space = undefined
  }

  finish(): TextJson[] {
    this.endLine()
    return this.#blocks
  }

  #settleSpace(): void {
    const last = this.#line.at(-1)
    if (this.#space && last && last.type !== 'hardBreak') this.#append(' ', this.#space)
    this.#space = undefined
  }

  #append(text: string, marks: readonly TextJson[]): void {
    const last = this.#line.at(-1)
    if (last?.text !== undefined && sameMarks(last.marks, marks)) last.text += text
    else this.#line.push({ type: 'text', text, ...(marks.length > 0 && { marks: [...marks] }) })
  }
}
