import { movePhrases } from '../../drag/keyboard-move.js'
import { ancestry } from '../../drag/surroundings.js'
import { guarded, warnOnce } from '../../errors/report.js'
import { t } from '../../locale/translate.js'
import { idOf, labelOf, nameOf } from './item-names.js'
import type { CmSortable } from './sortable.js'

const connected = new Set<List>()
const disabledMarks = ['disabled', 'aria-disabled', 'data-disabled']
/** The attributes that were added to each control, to be taken off when it no longer moves its item. */
const added = new WeakMap<Element, { control: Element; names: string[] }>()

const contentOf = (parent: Element): HTMLElement[] =>
  [...parent.children].filter((child): child is HTMLElement => !/^(template|script|style)$/.test(child.localName))

/** The items of one `<cm-sortable>`, and what its attributes allow for them. */
export class List {
  /** Cancels the move that started in this list. */
  cancel?: () => void
  private observer?: MutationObserver
  private known?: { container: HTMLElement; items: HTMLElement[] }

  constructor(
    readonly host: CmSortable,
    private readonly onChange: () => void,
  ) {}

  /** The parent of the items. */
  get container(): HTMLElement {
    return this.read().container
  }

  get items(): readonly HTMLElement[] {
    return this.read().items
  }

  /** While one item slides, a browser goes through all of them in each frame. So a pointer's drag leaves these still. */
  get isLong(): boolean {
    return this.items.length > 2000
  }

  get order(): string[] {
    const ids = this.items.flatMap((item) => idOf(item) ?? [])
    if (ids.length < this.items.length)
      warnOnce('An item of a <cm-sortable> is left out of its order. Give it a data-id.')
    return ids
  }

  get label(): string {
    const { host, container } = this
    const list = container.localName === 'tbody' ? container.parentElement! : container
    return host.label ?? labelOf(host) ?? labelOf(list) ?? t(host, 'the list')
  }

  connect(): void {
    connected.add(this)
    this.observer ??= new MutationObserver((records) => this.absorb(records))
    this.observer.observe(this.host, {
      childList: true,
      subtree: true,
      characterData: true,
      attributeFilter: [...disabledMarks, 'data-id'],
    })
    this.refresh()
  }

  disconnect(): void {
    connected.delete(this)
    this.observer?.disconnect()
    this.cancel?.()
  }

  refresh(): void {
    this.known = undefined
    if (!connected.has(this)) return
    for (const item of this.items) this.prepare(item)
    this.onChange()
  }

  /** Takes note of changes to the DOM now, and not when the observer is next called. */
  sync(): void {
    const records = this.observer?.takeRecords()
    if (records?.length) this.absorb(records)
    if (!connected.has(this)) this.known = undefined
  }

  part(selector: string): HTMLElement | null | undefined {
    return this.host.shadowRoot?.querySelector<HTMLElement>(selector)
  }

  /** The element that takes the focus and the keys for an item. */
  controlOf(item: HTMLElement): HTMLElement | undefined {
    const { handle } = this.host
    if (!handle || item.matches(handle)) return item
    return [...item.querySelectorAll<HTMLElement>(handle)].find((found) => found.closest('cm-sortable') === this.host)
  }

  nameOf(item: HTMLElement): string {
    return nameOf(item, this.controlOf(item)) || nameOf(item) || t(this.host, 'Item')
  }

  isMovable(item: HTMLElement): boolean {
    const { host } = this
    const marked = item.matches('[disabled], [aria-disabled=true], [data-disabled]')
    return !marked && !host.matches(':disabled') && !(host.noDrag && item.matches(host.noDrag))
  }

  /** The elements from an event's target up to its item, unless that is an item of a list further in. */
  pathOf(event: Event): HTMLElement[] | undefined {
    const whole = event.composedPath().filter((target) => target instanceof Element) as HTMLElement[]
    const path = whole.slice(0, whole.findIndex((element) => element.parentNode === this.container) + 1)
    const nested = [...connected].some(
      ({ host, container }) => path.includes(host) && path.some((at) => at.parentNode === container),
    )
    return path.length > 0 && !nested ? path : undefined
  }

  /** The lists that an item of this one can be taken to, this one among them, in the order of the page. */
  reachableBy(item: HTMLElement): List[] {
    const { group, behaviour } = this.host
    if (!group || behaviour === 'contain') return [this]
    const isOpen = ({ host }: List): boolean =>
      host.group === group && host.behaviour !== 'copy' && !host.matches(':disabled') && !ancestry(host).includes(item)
    return [...connected]
      .filter((list) => list === this || (isOpen(list) && list.host.getClientRects().length > 0))
      .sort((a, b) => (a.host.compareDocumentPosition(b.host) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1))
  }

  refusalOf(item: HTMLElement, from: List): string | undefined {
    if (from === this) return undefined
    const { host } = this
    if (this.items.length >= (host.max ?? Infinity)) return t(host, 'This list is full.')
    const accepted = guarded(
      'The accepts callback of a <cm-sortable>',
      () => !host.accepts || host.accepts(item, from.host),
      false,
    )
    return accepted ? undefined : t(host, 'This list does not take that item.')
  }

  private read(): { container: HTMLElement; items: HTMLElement[] } {
    this.sync()
    if (this.known) return this.known
    const [only, ...others] = contentOf(this.host)
    const wraps = only && others.length === 0 && only.matches('ul, ol, table')
    const inner = wraps && only instanceof HTMLTableElement ? (only.tBodies[0] ?? only) : only
    const container = wraps ? inner! : this.host
    const items = contentOf(container).filter((item) => container.localName !== 'table' || item.localName === 'tr')
    return (this.known = { container, items })
  }

  private absorb(records: MutationRecord[]): void {
    const before = this.known
    const isOutermost = ({ target }: MutationRecord): boolean => !before || target.contains(before.container)
    const reordered = records.some(isOutermost)
    if (reordered) this.known = undefined
    const { container } = this
    if (container !== before?.container) return this.refresh()
    for (const { target, addedNodes } of records) {
      for (let node of target === container ? addedNodes : [target]) {
        while (node.parentNode && node.parentNode !== container) node = node.parentNode
        if (node instanceof HTMLElement && node.parentNode === container) this.prepare(node)
      }
    }
    if (reordered || records.some((record) => record.attributeName === 'data-id')) this.onChange()
  }

  /** Makes an item's control reachable by keyboard, and leaves alone whatever the page has said of it. */
  private prepare(item: HTMLElement): void {
    const { host } = this
    if (item.localName === 'li' && item.parentNode === host) host.role ??= 'list'
    const control = this.isMovable(item) ? this.controlOf(item) : undefined
    const earlier = added.get(item)
    const label = (): string => t(host, 'Move {name}', { name: this.nameOf(item) })
    if (earlier?.control === control) {
      if (earlier?.names.includes('aria-label')) earlier.control.setAttribute('aria-label', label())
      return
    }
    for (const name of earlier?.names ?? []) earlier?.control.removeAttribute(name)
    added.delete(item)
    if (!control) return

    const wanted: Record<string, string> = { 'aria-description': t(host, movePhrases.instructions) }
    if (control.tabIndex < 0) wanted.tabindex = '0'
    if (control !== item && !control.matches('td, th')) {
      if (control.localName !== 'button') wanted.role = 'button'
      const isNamed = control.title || /\p{L}/u.test(nameOf(control))
      if (!isNamed) wanted['aria-label'] = label()
    }
    const names = Object.keys(wanted).filter((name) => !control.hasAttribute(name))
    for (const name of names) control.setAttribute(name, wanted[name]!)
    added.set(item, { control, names })
  }
}
