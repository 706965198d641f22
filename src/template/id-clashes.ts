import { put } from '../fields/plain-data.js'
import { findAttribute } from '../html/nodes.js'
import type { Block, CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { elementsIn, idIn } from './fresh-ids.js'
import { renderBlocks, renderPage } from './render.js'
import { renderForStage } from './stage-render.js'
import { forEachBlock } from '../document/block-tree.js'

/** Gives blocks that are about to be inserted `idSuffixes` for the HTML ids that the document has already. */
export function avoidIdClashes(blocks: Block[], data: CmintDocument): void {
  let taken: Set<string | undefined> | undefined
  for (const outer of blocks) {
    const sources = new Map<Block, string>()
    /** By id as it would be rendered now: the id in the markup. */
    const owned = new Map<string, string>()
    forEachBlock(outer, (block) => {
      if (!registry.componentOf(data.template, block)) return
      const { shell, texts } = renderForStage({ ...block, idSuffixes: undefined }, data)
      const html = shell + [...texts.values()].join('')
      sources.set(block, html)
      if (!/\bid\s*=/i.test(html)) return
      for (const element of elementsIn(html)) {
        const id = findAttribute(element, 'id')?.raw
        // An id that is a setting is the author's to choose.
        if (id && !Object.values(block.fields?.output ?? {}).includes(id)) owned.set(idIn(block, id), id)
      }
    })
    if (owned.size === 0) continue
    // A pattern reads a long page far sooner than the parser, and a false find costs only a suffix.
    const page = taken ? '' : (registry.templates.find(data.template)?.loaded ? renderPage : renderBlocks)(data)
    taken ??= new Set(
      Array.from(page.matchAll(/[\s"']id\s*=\s*(?:"([^"]*)|'([^']*)|([^\s>]*))/gi), (id) => id[1] ?? id[2] ?? id[3]),
    )
    for (const [current, id] of owned) {
      let [fresh, suffix] = [current, 1]
      while (taken.has(fresh) || (suffix > 1 && owned.has(fresh))) fresh = `${id}-${++suffix}`
      taken.add(fresh)
      if (suffix === 1) continue
      for (const [block, html] of sources) {
        if (!html.includes(id) || idIn(block, id) !== current) continue
        put((block.idSuffixes = { ...block.idSuffixes }), id, suffix)
      }
    }
  }
}
