/** The Changes dialog: what a document has changed in its file, by block and as a diff. */
import type { CmintDocument } from '../../../core.js'
import { create } from '../../email/checks/panel.js'
import { changesOf, type Change, type Changes } from '../versions/changes.js'
import { renderSource } from '../versions/render-source.js'
import { comparison } from './comparison.js'
import { drawLine, linesOf } from './diff-lines.js'
import { button, ReviewDialog } from './review-dialog.js'

const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** The file is UTF-8, and only a byte order mark outranks a page's own word that it is something else. */
const asUtf8 = (html: string): string =>
  /^[^\ufeff][^]*<meta[^>]+charset\s*=\s*["']?(?!["']|utf-?8)/i.test(html.slice(0, 2048)) ? `\ufeff${html}` : html

export class ChangesDialog extends ReviewDialog {
  private showsDiff = false
  private known?: { data: CmintDocument; changes: Changes }
  private readonly summary = create('p', { className: 'summary' })
  private readonly views = [false, true].map((showsDiff) =>
    button('', () => {
      this.showsDiff = showsDiff
      this.list.scrollTop = 0
      this.redraw()
    }),
  )
  private readonly switcher = create('div', { className: 'segments' }, ...this.views)

  protected draw(data: CmintDocument): string {
    const { say, list, lead, extras } = this
    if (!lead.hasChildNodes()) lead.append(this.summary, this.switcher)
    try {
      if (this.known?.data !== data) this.known = { data, changes: changesOf(data) }
      this.drawChanges(data, this.known.changes)
    } catch (error) {
      lead.hidden = true
      list.replaceChildren(
        create('p', { className: 'problem' }, `${say('The changes could not be worked out.')} ${causeOf(error)}`),
      )
      extras.replaceChildren()
    }
    return say('Changes')
  }

  private drawChanges(data: CmintDocument, { blocks, diff, bytes }: Changes): void {
    const { say, list } = this
    const words = (title: string, detail: string): (Node | string)[] => [
      create('strong', {}, title),
      ' ',
      create('span', {}, detail),
    ]
    const count = bytes.added + bytes.removed
    this.summary.replaceChildren(
      ...words(
        say(count === 1 ? '1 byte changed, all here' : '{count} bytes changed, all here', { count }),
        say('{added} added, {removed} removed. Everything else is exactly as it was written.', bytes),
      ),
    )
    for (const [index, view] of this.views.entries()) {
      view.textContent = index ? say('Diff') : say('By block')
      view.ariaPressed = String(this.showsDiff === index > 0)
    }

    this.lead.hidden = !diff && blocks.length === 0
    const hint = (text: string): HTMLElement => create('p', { className: 'empty' }, text)
    if (this.lead.hidden) {
      const empty = words(say('No changes'), say('The HTML is the original, byte for byte.'))
      list.replaceChildren(create('p', { className: 'summary empty clear' }, ...empty))
    } else if (this.showsDiff) {
      const [lines = list, ...more] = this.paged(linesOf(diff), (line) => drawLine(line, say))
      Object.assign(lines, { className: 'diff', dir: 'ltr' })
      list.replaceChildren(diff ? lines : hint(say('The HTML is the original, byte for byte.')), ...more)
    } else if (blocks.length === 0) {
      list.replaceChildren(hint(say('These changes belong to no block. The diff shows them.')))
    } else {
      list.replaceChildren(...this.paged(blocks, (change, index) => this.cardOf(change, index)))
    }

    const name = data.machineName || data.displayName || data.template
    const patch = button(say('Download patch'), () => this.download(`${name}.patch`, 'text/x-diff', () => diff))
    const source = button(say('Download annotated HTML'), () =>
      this.download(`${name}.annotated.html`, 'text/html', () => asUtf8(renderSource(data))),
    )
    this.extras.replaceChildren(...(diff ? [patch] : []), source)
  }

  private cardOf({ kind, blockId, label, setting, before, after, revert }: Change, index: number): HTMLElement {
    const { say } = this
    const detail = {
      text: say('Edited'),
      setting: say(setting ?? 'Setting'),
      added: say('Added'),
      removed: say('Removed'),
      moved: say('Moved'),
    }[kind]
    const versions = [
      ...(kind === 'added' ? [] : [{ name: say('Before'), value: before, tag: 'del' } as const]),
      ...(kind === 'removed' ? [] : [{ name: say('After'), value: after, tag: 'ins' } as const]),
    ]
    const body =
      kind === 'moved'
        ? [create('p', {}, say('It stands in another place than in the original.'))]
        : comparison(versions, kind !== 'setting', say)
    const done = say('A change to {name} was reverted.', { name: say(label) })
    const reverter = this.editButton(say('Revert'), done, () => this.line.send(revert).problem)
    const card = this.card(index, [say(label), detail], body, blockId, [reverter])
    card.classList.add('change', kind)
    return card
  }

  private download(name: string, type: string, textOf: () => string): void {
    try {
      const href = URL.createObjectURL(new Blob([textOf()], { type: `${type};charset=utf-8` }))
      create('a', { href, download: name }).click()
      // Some browsers read the address well after the click.
      setTimeout(() => URL.revokeObjectURL(href), 60_000)
    } catch (error) {
      this.tell(causeOf(error), true)
    }
  }
}
