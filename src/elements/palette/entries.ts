import type { CmintDocument, SavedBlock } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'

export interface PaletteEntry {
  display: string
  category: string
  /** A component's name, or a saved block. */
  block: string | SavedBlock
}

export function paletteEntries(data: CmintDocument): PaletteEntry[] {
  const components = registry.offeredNames(data.template).flatMap((name) => {
    const config = registry.findComponent(data.template, name)?.config
    return config?.category ? [{ display: config.display, category: config.category, block: name }] : []
  })
  return [
    ...components,
    ...data.customComponents.map((block) => ({ display: block.display, category: block.category, block })),
  ]
}

export function categoriesOf(entries: PaletteEntry[]): string[] {
  return [...new Set(entries.map(({ category }) => category))]
}
