import {
  describeComponent,
  describeTemplate,
  mergeTagsOf,
  type Block,
  type CmintDocument,
  type FieldEntry,
} from '../../../core.js'

/** How much of a document an author can change. */
export interface Found {
  sections: number
  /** Blocks in runs of like ones, at any depth, such as cards, rows and links. */
  items: number
  texts: number
  pictures: number
  links: number
  buttons: number
  /** The different colours that its settings hold. */
  colors: number
  /** The template language, as `mergeTags.syntax` names it. */
  language: string | undefined
}

const isButton = (name: string): boolean => /^Button(?!s)/.test(name)

export function foundIn(data: CmintDocument): Found {
  const { template } = data
  const found = { sections: 0, items: 0, texts: 0, pictures: 0, links: 0, buttons: 0 }
  const colors = new Set<string>()

  function count(
    { content, fields }: Pick<Block, 'content' | 'fields'>,
    list: readonly FieldEntry[],
    display = '',
  ): void {
    // A button is a block, or a heading among a larger block's settings.
    const headings = new Set(list.map(({ section = '' }) => section).filter(isButton))
    found.buttons += headings.size || Number(isButton(display))
    found.texts += Object.keys(content ?? {}).length
    for (const { type, result } of list) {
      const value = fields?.output[result]
      if (type === 'field-link') found.links++
      if (type === 'field-image' && value) found.pictures++
      if (type === 'field-color' && value) colors.add(String(value).toLowerCase())
    }
  }

  /** A block that holds sections, such as a page's `<main>`, is none itself. */
  function visit(blocks: readonly Block[], isStage: boolean): void {
    const counts = new Map<string, number>()
    for (const { name } of blocks) counts.set(name, (counts.get(name) ?? 0) + 1)
    for (const block of blocks) {
      const component = describeComponent(block.name, template, block.variant)
      const { sections } = found
      count(block, component?.fieldList ?? [], component?.display)
      for (const inner of Object.values(block.contexts ?? {})) visit(inner, false)
      if (isStage || component?.category === 'Sections') found.sections += Number(found.sections === sections)
      else if (counts.get(block.name) !== 1) found.items++
    }
  }

  count(data, describeTemplate(template).fieldList)
  visit(data.saved, true)
  const { syntax } = mergeTagsOf(template)
  return { ...found, colors: colors.size, language: typeof syntax === 'string' ? syntax : undefined }
}
