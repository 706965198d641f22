import type { HtmlElement, HtmlNode } from './nodes.js'

/** Deeper elements become siblings, as in browsers, so that code may recurse over a tree. */
export const maxDepth = 512

interface Entry {
  readonly element: HtmlElement
  readonly firstChild: number
  /** The lists of depths in which it stands. */
  lists: number[][]
}

/** The tree that is being read. Its open elements are found by name or by group, in a time that is the same at any depth. */
export class OpenElements {
  /** Children are gathered here and cut off at their number: a list that grew holds room for many more. */
  readonly nodes: HtmlNode[] = []
  readonly #entries: Entry[] = []
  readonly #depths = new Map<string, number[]>()

  /** Where the last node ends. */
  constructor(public covered: number) {}

  /** The depth of the innermost element; -1 when none is open. */
  get depth(): number {
    return this.#entries.length - 1
  }

  nameAt(depth: number): string {
    return this.#entries[depth]?.element.name ?? ''
  }

  /** The depth of the innermost element with this name or in this group; -1 when there is none. */
  last(key: string): number {
    return this.#depths.get(key)?.at(-1) ?? -1
  }

  /** Like `last`, but -1 when an element of the group `wall` is open inside it. */
  within(key: string, wall: string): number {
    const depth = this.last(key)
    return depth >= this.last(wall) ? depth : -1
  }

  add(node: HtmlNode): void {
    this.nodes.push(node)
    this.covered = node.end
  }

  /** Adds an element that takes the nodes which follow. `keys` are its name and its groups. */
  open(element: HtmlElement, keys: readonly string[]): void {
    this.add(element)
    const lists = keys.map((key) => {
      const list = this.#depths.get(key) ?? []
      if (list.push(this.#entries.length) === 1) this.#depths.set(key, list)
      return list
    })
    this.#entries.push({ element, firstChild: this.nodes.length, lists })
  }

  /** Ends the element at `depth` and those inside it. It has an end tag when `end` is given. A depth of -1 ends nothing. */
  end(depth: number, end = this.covered): void {
    if (depth < 0) return
    while (this.depth >= depth || this.#entries.at(-1)?.lists.length === 0) {
      const { element, firstChild, lists } = this.#entries.pop() as Entry
      for (const list of lists) list.pop()
      element.children = this.nodes.splice(firstChild)
      element.innerEnd = this.covered
      if (this.#entries.length === depth) this.covered = end
      element.end = this.covered
    }
  }

  /** Ends the element at `depth` as soon as those inside it have ended. Until then it cannot be found. */
  endLater(depth: number): void {
    const entry = this.#entries[depth] as Entry
    for (const list of entry.lists) list.splice(list.lastIndexOf(depth), 1)
    entry.lists = []
  }
}
