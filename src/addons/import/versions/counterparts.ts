/** What each starting block and each key of one template has become in the next. */
import type { HtmlElement } from '../../../core.js'
import { matchElements, type Matching } from '../match-elements.js'
import { differentFile } from '../previous.js'
import { sameData, valueOf, withDescendants, type Outline, type Slot, type Start } from './outline.js'

export class Counterparts {
  private readonly matching: Matching
  private readonly starts = new Map<Start, Start>()
  private readonly taken = new Set<Start>()
  private readonly tried = new Set<Start>()

  constructor(
    readonly before: Outline,
    readonly after: Outline,
  ) {
    this.matching = matchElements(before.markup, before.nodes, after.markup, after.nodes)
    // A hand-written template's blocks are in its components, and its own markup may be anything.
    const isFile = ({ isLiteral, startOfElement }: Outline): boolean => isLiteral || startOfElement.size > 0
    if (!this.matching.areVersions && (isFile(before) || isFile(after))) throw differentFile()
    this.pair(before.root, after.root)
    const olds = withDescendants(before.root).slice(1)
    for (const old of olds) this.pair(old, after.startOfElement.get(this.partnerOf(old.element) as HtmlElement))
    // A section that was wrapped, or taken out of a wrapper, starts at another element.
    for (const old of olds.toReversed()) {
      for (const slot of old.slots.values()) if (slot.kind !== 'setting') this.pair(old, this.byElement(slot)?.start)
    }
    // The developer's own word counts where nothing else tells.
    for (const old of olds) {
      const [only, another] = after.named(old.values)
      const isNamed = !another && before.named(old.values).length === 1 && !this.partnerOf(only?.element)
      if (isNamed && this.starts.get(old.parent as Start) === only?.parent) this.pair(old, only)
    }
  }

  partnerOf(element: HtmlElement | undefined): HtmlElement | undefined {
    return element && this.matching.partnerOf(element)
  }

  startOf(old: Start): Start | undefined {
    // A hand-written component goes by its name.
    if (!old.parent && !this.tried.has(old) && old !== this.before.root) {
      this.tried.add(old)
      const next = this.after.originOf({ name: old.values.name })
      if (next && !next.element) this.pairDefaults(old, next)
    }
    return this.starts.get(old)
  }

  slotOf(slot: Slot): Slot | undefined {
    const namesake = this.startOf(slot.start)?.slots.get(`${slot.kind} ${slot.key}`)
    if (slot.role === 'everywhere') {
      const isSame = (it: Slot): boolean =>
        it.role === slot.role && sameData(valueOf(it.start.values, it), valueOf(slot.start.values, slot))
      const kindOf = ({ key }: Slot): string => key.replace(/-\d+$/, '')
      const wasThere = (it: Slot): boolean =>
        [...slot.start.slots.values()].some(
          (old) => old.role === it.role && sameData(valueOf(old.start.values, old), valueOf(it.start.values, it)),
        )
      const all = [...this.after.root.slots.values()]
      return all.find(isSame) ?? all.find((it) => it.role === slot.role && kindOf(it) === kindOf(slot) && !wasThere(it))
    }
    if (slot.kind === 'context' && slot.key === '') return namesake
    const found = this.byElement(slot)
    // A key that now belongs to another element is not this one's.
    const isAnothers =
      namesake?.element &&
      slot.element &&
      this.before.slotsOfElement
        .get(this.partnerOf(namesake.element) as HtmlElement)
        ?.some(({ role }) => role === slot.role)
    return found ?? (isAnothers ? undefined : namesake)
  }

  private byElement({ element, role }: Slot): Slot | undefined {
    return this.after.slotsOfElement.get(this.partnerOf(element) as HtmlElement)?.find((slot) => slot.role === role)
  }

  private pair(old: Start, next: Start | undefined): void {
    if (!next || this.starts.has(old) || this.taken.has(next)) return
    this.starts.set(old, next)
    this.taken.add(next)
  }

  /** The blocks that a hand-written component starts with: equal ones first, and then those of one name in order. */
  private pairDefaults(old: Start, next: Start): void {
    this.pair(old, next)
    for (const [context, olds] of old.children) {
      const news = next.children.get(context) ?? []
      for (const needsEqual of [true, false]) {
        for (const child of olds) {
          const fits = (it: Start): boolean =>
            !this.taken.has(it) &&
            it.values.name === child.values.name &&
            (!needsEqual || sameData(it.values.content, child.values.content))
          const found = this.starts.has(child) ? undefined : news.find(fits)
          if (found) this.pairDefaults(child, found)
        }
      }
    }
  }
}
