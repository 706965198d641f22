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
  /** Blocks inside sections, at any depth: cards, rows, links, and a section's own parts. */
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
  const found = { sections: data.saved.length, items: 0, texts: 0, pictures: 0, links: 0, buttons: 0 }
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

  function visit(block: Block): void {
    const component = describeComponent(block.name, template, block.variant)
    count(block, component?.fieldList ?? [], component?.display)
    for (const inner of Object.values(block.contexts ?? {}).flat()) {
      found.items++
      visit(inner)
    }
  }

  count(data, describeTemplate(template).fieldList)
  data.saved.forEach(visit)
  const { syntax } = mergeTagsOf(template)
  return { ...found, colors: colors.size, language: typeof syntax === 'string' ? syntax : undefined }
}
