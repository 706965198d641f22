import { Mark, type Node } from 'prosemirror-model'
import { escapeText } from '../../html/escape.js'
import { writeCode } from './code.js'
import { HtmlOutput, sharedMarks } from './html-output.js'
import { collapses, isEdge, lineOf } from './line.js'
import type { RichText, Spelling } from './spelling.js'
import { frameOf } from './table-frame.js'
import { formOf, tagsOf } from './tags.js'

/** Hands out, once each, the spellings up to a position. */
type Take = (upTo: number) => Spelling[]

function writeLeaf(output: HtmlOutput, node: Node): void {
  if (node.type.name === 'templateCode') return output.writeCode(node.attrs.html as string)
  if (node.type.spec.opaque) return output.write(node.attrs.html as string)
  output.write(tagsOf(node).open)
  output.close(node)
}

/** `holdsOpen` asks for an empty block to keep its line. */
function writeInline(output: HtmlOutput, block: Node, spellings: readonly Spelling[], holdsOpen: boolean): void {
  const line = lineOf(block.children)
  const verbatim = new Set(spellings.filter(({ kind }) => kind === 'verbatim').map(({ position }) => position))
  const isHard = (index: number): boolean => collapses(line, index) && !verbatim.has(index)
  const absorbsSpace = (index: number): boolean => isEdge(line, index) || (line[index] === ' ' && !isHard(index))
  const endsEmpty = isEdge(line, line.length - 1)
  let filled = false
  let next = 0

  const stillUnseen = ({ kind, position, html }: Spelling): boolean => {
    if (kind === 'unseen') return true
    if (kind === 'space') return absorbsSpace(position - 1) || absorbsSpace(position)
    if (filled || position < line.length) return false
    return (filled = kind === 'spare' || (kind === 'filler' && (html ? endsEmpty : line === '')))
  }
  const writeUnseen = (spelling: Spelling, around: readonly Mark[]): void => {
    if (!stillUnseen(spelling)) return
    output.enter(sharedMarks(around, spelling.marks).length < around.length ? around : spelling.marks)
    output.spell(spelling)
  }
  const writeText = (from: number, to: number, marks: readonly Mark[]): void => {
    if (from >= to) return
    output.enter(marks)
    const text = line.slice(from, to).replace(/ /g, (space, index: number) => (isHard(from + index) ? '\u00a0' : space))
    output.write(escapeText(text))
  }

  block.forEach((node, start, index) => {
    const end = start + node.nodeSize
    let written = start
    for (let spelling; (spelling = spellings[next]) && spelling.position < end; next++) {
      const { position, text } = spelling
      if (node.isText) writeText(written, position, node.marks)
      written = Math.max(written, position)
      if (!text) {
        const before = position > start ? node : block.maybeChild(index - 1)
        writeUnseen(spelling, sharedMarks(before?.marks ?? Mark.none, node.marks))
      } else if (position === written && node.text?.startsWith(text, position - start)) {
        if (text === ' ' && isHard(position)) continue
        output.enter(node.marks)
        output.spell(spelling)
        written += text.length
      }
    }
    if (node.isText) return writeText(written, end, node.marks)
    output.enter(node.marks)
    writeLeaf(output, node)
  })
  for (const spelling of spellings.slice(next)) if (!spelling.text) writeUnseen(spelling, Mark.none)
  output.enter(Mark.none)
  if (endsEmpty && !filled && (holdsOpen || line !== '')) output.write('<br>')
}

function writeBlocks(output: HtmlOutput, parent: Node, start: number, take: Take): void {
  const writeGap = (position: number): void => {
    for (const { kind, html } of take(position)) if (kind === 'space' || kind === 'unseen') output.write(html)
  }
  const role = parent.type.spec.tableRole as string | undefined
  const frame = role === 'table' || role === 'row' ? frameOf(parent) : []
  parent.forEach((node, offset, index) => {
    const inner = start + offset + 1
    const spellings = (): Spelling[] =>
      take(inner + node.content.size).map((each) => ({ ...each, position: each.position - inner }))
    writeGap(inner - 1)
    output.write(frame[index] ?? '')
    if (node.isLeaf) return writeLeaf(output, node)
    if (node.type.spec.code && formOf(node.type)?.tags.includes('pre')) return writeCode(output, node, spellings())
    const bare = node.attrs.bare === true
    if (!bare) output.write(tagsOf(node).open)
    if (node.isTextblock) {
      const isAll = bare && start === 0 && parent.childCount === 1
      writeInline(output, node, spellings(), !isAll)
    } else {
      writeBlocks(output, node, inner, take)
    }
    if (!bare) output.close(node)
  })
  writeGap(start + parent.content.size)
  output.write(frame.at(-1) ?? '')
}

/** The HTML of a text, with no DOM. Whatever has not been edited keeps the bytes that it was read from. */
export function writeHtml({ doc, spellings }: RichText): string {
  const output = new HtmlOutput()
  let taken = 0
  writeBlocks(output, doc, 0, (upTo) => {
    const from = taken
    while ((spellings[taken]?.position ?? Infinity) <= upTo) taken++
    return spellings.slice(from, taken)
  })
  return output.toString()
}
