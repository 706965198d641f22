/** What the dialogs of changes and of notes share: a modal list that follows the document, and whose edits can be undone in it. */
import type { CmintDocument } from '../../../core.js'
import { create, Panel } from '../../email/checks/panel.js'
import type { EditorLine } from './editor-line.js'
import { reviewCss } from './review.styles.js'

/** How many more items each press of "Show more" draws. */
const pageLength = 200

export function button(name: string, run: () => void, properties: Partial<HTMLButtonElement> = {}): HTMLButtonElement {
  return create('button', { type: 'button', onclick: run, ...properties }, name)
}

export abstract class ReviewDialog extends Panel {
  protected readonly dialog = create('dialog', {})
  protected readonly lead = create('div', { className: 'lead' })
  protected readonly list = create('div', { className: 'list', role: 'group', tabIndex: 0 })
  protected readonly extras = create('div', { className: 'row' })
  protected limit = pageLength
  private readonly heading = create('h2', { id: 'title' })
  private readonly closer = button('✕', () => this.dialog.close(), { className: 'plain' })
  private readonly status = create('p', { role: 'status' })
  private readonly undoer = button('', () => this.undo(), { hidden: true })
  private drawn: unknown[] = []
  private isActing = false

  constructor(protected readonly line: EditorLine) {
    super(reviewCss)
    const { dialog, list } = this
    for (const named of [dialog, list]) named.setAttribute('aria-labelledby', 'title')
    dialog.append(
      create('header', {}, this.heading, this.closer),
      this.lead,
      list,
      create('footer', {}, create('div', { className: 'row' }, this.status, this.undoer), this.extras),
    )
    dialog.addEventListener('keydown', (event) => event.key === 'Escape' && event.stopPropagation())
    this.root.append(dialog)
    line.state.subscribe(({ topic }) => {
      if (dialog.open && !this.isActing && ['load', 'change', 'view'].includes(topic)) this.follow()
    })
  }

  show(): void {
    if (this.dialog.open) return
    this.limit = pageLength
    this.drawn = []
    this.dialog.showModal()
    this.follow()
    this.list.scrollTop = 0
    this.closer.focus()
  }

  disconnectedCallback(): void {
    this.dialog.close()
  }

  /** Fills `lead`, `list` and `extras`, and returns the title. */
  protected abstract draw(data: CmintDocument): string

  /** Focus stays at its place in the list, on whichever item is there now. */
  protected redraw(): void {
    const { list, root } = this
    const data = this.line.state.document?.data
    if (!data) return this.dialog.close()
    const focused = root.activeElement
    const at = [...list.querySelectorAll('li')].findIndex((item) => item.contains(focused))
    const { scrollTop } = list
    this.heading.textContent = this.draw(data)
    this.closer.ariaLabel = this.closer.title = this.say('Close')
    this.undoer.textContent = this.say('Undo')
    list.scrollTop = scrollTop
    if (!focused || focused.isConnected) return
    const items = list.querySelectorAll('li')
    const next = items[Math.min(at, items.length - 1)]?.querySelector<HTMLElement>('.edits') ?? list
    next.focus()
  }

  protected paged<Item>(items: readonly Item[], draw: (item: Item, index: number) => HTMLElement): HTMLElement[] {
    const more = (): void => {
      this.limit += pageLength
      this.list.focus()
      this.redraw()
    }
    const list = create('ul', {}, ...items.slice(0, this.limit).map(draw))
    return items.length > this.limit ? [list, button(this.say('Show more'), more, { className: 'more' })] : [list]
  }

  protected card(index: number, title: string[], body: HTMLElement[], id: unknown, edits: HTMLElement[]): HTMLElement {
    const [label = '', ...details] = title
    const go = (): void => {
      this.dialog.close()
      this.line.goTo(id as string)
    }
    const isThere = typeof id === 'string' && this.line.state.document?.block(id)
    const goes = isThere ? [button(this.say('Go to block'), go, { className: 'plain' })] : []
    for (const each of [...goes, ...edits]) each.setAttribute('aria-describedby', `item-${index}`)
    const heading = create('h3', { id: `item-${index}` }, create('bdi', {}, label))
    for (const detail of details) heading.append(' ', create('span', { className: 'tag' }, detail))
    return create(
      'li',
      { className: 'card' },
      create('div', { className: 'title' }, heading, ...goes),
      create('div', { className: 'body' }, ...body),
      create('div', { className: 'row', hidden: this.line.state.readonly }, ...(this.line.state.readonly ? [] : edits)),
    )
  }

  /** A button for one undo step. `edit` returns why it changed nothing, if so. */
  protected editButton(name: string, done: string, edit: () => string | undefined): HTMLElement {
    const onclick = ({ detail }: MouseEvent): void => {
      // The second click of a double one would land on the next item, which has moved up.
      if (detail > 1) return
      const problem = this.act(edit)
      this.tell(problem ?? done, !!problem)
      this.undoer.hidden = !!problem
    }
    return create('button', { type: 'button', className: 'edits', onclick }, name)
  }

  protected tell(text: string, isProblem = false): void {
    this.status.textContent = text
    this.status.className = isProblem ? 'problem' : ''
  }

  private undo(): void {
    this.list.focus()
    const problem = this.act(() => this.line.send({ type: 'undo' }).problem)
    this.tell(problem ?? '', true)
    this.undoer.hidden = true
  }

  private act(edit: () => string | undefined): string | undefined {
    this.isActing = true
    try {
      return edit()
    } finally {
      this.isActing = false
      this.follow()
    }
  }

  /** After an edit from elsewhere, Undo would take back that one. */
  private follow(): void {
    const { document, readonly } = this.line.state
    const now = [document?.data, readonly]
    if (this.drawn.length > 0 && now.every((it, index) => it === this.drawn[index])) return
    this.drawn = now
    this.tell('')
    this.undoer.hidden = true
    this.redraw()
  }
}
