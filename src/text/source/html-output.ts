import { Mark, type Node } from 'prosemirror-model'
import { escapeText } from '../../html/escape.js'
import type { Spelling } from './spelling.js'
import { sourceOf, tagsOf } from './tags.js'

/** Collects HTML, and mends loose source (an unclosed tag, a raw `<` or `&`) only where an edit would change its sense. */
export class HtmlOutput {
  private readonly pieces: string[] = []
  private openMarks: readonly Mark[] = Mark.none
  private unclosed: { close: string; endedBy: string }[] = []
  private loose: Spelling | undefined
  private endsInDirective = false

  write(html: string): void {
    if (!html) return
    if (this.loose && html[0] !== this.loose.next && /^[\w#;/!?]/.test(html)) {
      this.pieces[this.pieces.length - 1] = escapeText(this.loose.text)
    }
    this.loose = undefined
    if (this.endsInDirective && /^[\w.(-]/.test(html)) this.pieces.push(' ')
    this.endsInDirective = false
    const stillEnded = ({ endedBy }: { endedBy: string }): boolean =>
      endedBy !== '' && html.startsWith(endedBy) && /^[\s/>]?$/.test(html.charAt(endedBy.length))
    if (!this.unclosed.every(stillEnded)) this.pieces.push(this.unclosed.map(({ close }) => close).join(''))
    this.unclosed = []
    this.pieces.push(html)
  }

  /** Blade reads no directive that touches a word. */
  writeCode(code: string): void {
    this.write(code[0] === '@' && /\w$/.test(this.pieces.at(-1) ?? '') ? ` ${code}` : code)
    this.endsInDirective = /^@[^]*\w$/.test(code)
  }

  spell(spelling: Spelling): void {
    this.write(spelling.html)
    if (spelling.text && /<$|&[#\w]*$/.test(spelling.html)) this.loose = spelling
  }

  close(item: Node | Mark): void {
    const { open, close } = tagsOf(item)
    const endedBy = sourceOf(item)?.endedBy
    if (endedBy === undefined) this.write(close)
    else this.unclosed.push({ close: `</${/[^<\s/>]+/.exec(open)?.[0]}>`, endedBy })
  }

  /** Closes and opens inline elements until exactly `marks` are open. */
  enter(marks: readonly Mark[]): void {
    const kept = sharedMarks(this.openMarks, marks).length
    for (const mark of this.openMarks.slice(kept).reverse()) this.close(mark)
    for (const mark of marks.slice(kept)) this.write(tagsOf(mark).open)
    this.openMarks = marks
  }

  toString(): string {
    return this.pieces.join('')
  }
}

/** The outer elements that two sets of marks have in common. */
export function sharedMarks(first: readonly Mark[], second: readonly Mark[]): readonly Mark[] {
  const differing = first.findIndex((mark, depth) => !second[depth]?.eq(mark))
  return differing < 0 ? first : first.slice(0, differing)
}
