import { withGivenIds } from '../document/read-document.js'
import type { Block, CmintDocument } from '../registry/data.js'

function blocksOf({ saved, customComponents }: CmintDocument): Block[] {
  const blocks = [...saved, ...customComponents]
  for (const { contexts = {} } of blocks) for (const inner of Object.values(contexts).flat()) blocks.push(inner)
  return blocks
}

export function hashOf(text: string): string {
  let hash = 0
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) >>> 0
  return hash.toString(36)
}

/**
 * Reading gives a block without an id a random one, by which no other tab and no draft would know it. This replaces
 * those ids, in place, with ones that follow from the block. `readAgain` reads the same source once more.
 */
export function steadyIds(data: CmintDocument, readAgain: () => CmintDocument): CmintDocument {
  if (withGivenIds.has(data)) return data
  const stored = new Set(blocksOf(readAgain()).map(({ id }) => id))
  const counts = new Map<string, number>()
  for (const block of blocksOf(data)) {
    if (stored.has(block.id)) continue
    const hash = hashOf(JSON.stringify([block.name, block.content, block.fields]))
    let count = counts.get(hash) ?? 0
    do block.id = `b${hash}n${count++}`
    while (stored.has(block.id))
    counts.set(hash, count)
  }
  return data
}
