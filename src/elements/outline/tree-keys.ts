import type { Row } from './rows.js'

/** A pause of this many milliseconds starts a new word. */
const typingPause = 700

export interface TreeView {
  list: readonly Row[]
  /** How many rows fit on screen. */
  page: number
  rtl: boolean
  labelOf(row: Row): string
  toggle(row: Row): void
}

/** The keys of the ARIA tree pattern. */
export class TreeKeys {
  private typed = ''
  private typedAt = 0

  /** Returns the row that is to have focus, or undefined when the key is not the tree's. */
  press(event: KeyboardEvent, row: Row, tree: TreeView): Row | undefined {
    const { key } = event
    const { list, page, rtl } = tree
    if ((event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState('AltGraph')) return undefined
    if (/^\S$/u.test(key)) return this.typeAhead(event, row, tree)
    if (key !== 'Shift') this.typed = ''
    if (key === 'ArrowLeft' || key === 'ArrowRight') {
      const inward = (key === 'ArrowLeft') === rtl
      if (row.expanded === !inward) tree.toggle(row)
      else if (!inward) return row.parent ?? row
      else if (row.expanded) return list[row.start + 1]
      return row
    }
    const all = list.length
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: all, Home: -all }
    if (!Object.hasOwn(steps, key)) return undefined
    return list[Math.max(0, Math.min(all - 1, row.start + steps[key as keyof typeof steps]))]
  }

  private typeAhead({ key, timeStamp }: KeyboardEvent, row: Row, tree: TreeView): Row {
    const letter = key.toLowerCase()
    // The same letter again goes on to the next row that starts with it.
    const goesOn = timeStamp - this.typedAt < typingPause && this.typed !== letter
    this.typed = goesOn ? this.typed + letter : letter
    this.typedAt = timeStamp
    const from = row.start + (this.typed === letter ? 1 : 0)
    const matches = (other: Row): boolean => tree.labelOf(other).toLowerCase().startsWith(this.typed)
    return tree.list.slice(from).find(matches) ?? tree.list.slice(0, from).find(matches) ?? row
  }
}
