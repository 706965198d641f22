import type { CmintDocument, SavedBlock } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'

export interface PaletteEntry {
  display: string
  category: string
  /** A component's name, or a saved block. */
  block: string | SavedBlock
}

/** The names that the template offers, whether or not such components exist. */
export function offeredNames(data: CmintDocument): string[] {
  const template = registry.templates.find(data.template)
  const listed = template?.config.components ?? registry.components.all().map(({ config }) => config.name)
  return [...new Set([...listed, ...(template?.components.keys() ?? [])])]
}

export function paletteEntries(data: CmintDocument): PaletteEntry[] {
  const components = offeredNames(data).flatMap((name) => {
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
