import { buildShell, type BuiltShell } from './shell.js'

interface Original {
  built: BuiltShell
  /** For each of its `nodes`, the place in tree order. A table may have moved a node, or gained a section. */
  places: number[]
}

const mostKept = 256

function inTreeOrder(parent: Node, nodes: Node[] = []): Node[] {
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    nodes.push(node)
    inTreeOrder(node, nodes)
  }
  return nodes
}

/** Most blocks of a long document differ only in their text, and a copy of a shell is far quicker than a build. */
export class ShellCache {
  /** Null for a shell that has been seen only once. */
  private readonly originals = new Map<string, Original | null>()

  /** `prepare` gets each node that is built. What it does is copied too. */
  constructor(
    private readonly frameDocument: Document,
    private readonly prepare: (node: Node) => void,
  ) {}

  build(html: string): BuiltShell {
    let original = this.originals.get(html)
    if (!original) {
      const built = buildShell(this.frameDocument, html, 'printing')
      built.nodes.forEach(this.prepare)
      // An original would go on playing, unseen.
      if (original === undefined || /<(?:audio|video)/i.test(html)) {
        if (this.originals.size >= mostKept) this.originals.clear()
        this.originals.set(html, null)
        return built
      }
      const places = new Map(inTreeOrder(built.fragment).map((node, place) => [node, place]))
      original = { built, places: built.nodes.map((node) => places.get(node) as number) }
      this.originals.set(html, original)
    }
    const fragment = original.built.fragment.cloneNode(true) as DocumentFragment
    const copies = inTreeOrder(fragment)
    return { fragment, nodes: original.places.map((place) => copies[place] as Node), styles: original.built.styles }
  }
}
