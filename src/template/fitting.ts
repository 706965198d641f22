/**
 * Keeps the HTML valid where a region is the inside of an element that the developer wrote. A block that does not fit
 * as it is notes the elements to put around it in `fittedIn`, so they come, move and go with the block.
 */
import { parseAsBrowser } from '../html/hidden-code.js'
import { attributeValue, blockElements, inlineTags, type HtmlElement, type HtmlNode } from '../html/nodes.js'
import type { Block, BlockInput, CmintDocument } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { copiedName } from './copied-section.js'
import { elementsIn } from './fresh-ids.js'
import { renderBlock } from './render.js'
import { renderForStage } from './stage-render.js'
import { regionDefinition } from '../document/block-label.js'
import type { BlockTree } from '../document/block-tree.js'
import { readBlock } from '../document/read-document.js'
import type { Region } from '../document/reader.js'

/** What an element needs around it where any content may stand. */
const needs: [RegExp, string][] = [
  [/^tr$/, 'table tbody'],
  [/^t[dh]$/, 'table tbody tr'],
  [/^(?:t(?:body|head|foot)|caption|colgroup)$/, 'table'],
  [/^li$/, 'ul'],
  [/^d[dt]$/, 'dl'],
]
/** Elements that belong in one kind of parent, or that hold one kind of child, and have no natural wrapper. */
const boundChild = /^(?:opt(?:ion|group)|figcaption|summary|legend|col|source|track)$/
const boundParent = /^(?:tr|dl|select|optgroup|datalist|colgroup|picture|video|audio|hgroup|svg|g)$/

const elementsOf = (nodes: HtmlNode[]): HtmlElement[] =>
  nodes.filter((node): node is HtmlElement => node.type === 'element' && !/^(?:style|script|link)$/.test(node.name))

const shapes = new WeakMap<object, { roots: string[]; tags: string[] }>()

/** Remembered, because a drag asks once for every region in view. */
function shapeOf(block: BlockInput, data: CmintDocument): { roots: string[]; tags: string[] } {
  let shape = shapes.get(block)
  if (!shape) {
    const html = renderBlock(readBlock({ ...block, fittedIn: undefined }, data.template), data)
    const roots = elementsOf(parseAsBrowser(html)).map(({ name }) => name)
    // A block that is not filled in yet may have no output.
    if (roots.length === 0) roots.push(registry.componentOf(data.template, block)?.rootTag ?? 'div')
    shapes.set(block, (shape = { roots, tags: [...roots, ...elementsIn(html).map(({ name }) => name)] }))
  }
  return shape
}

/** The tags of the elements around a region, from the outside in. */
function tagsAround(tree: BlockTree, { parent, context = '' }: Region): string[] {
  const block = tree.block(parent ?? '') ?? null
  if (block && !registry.componentOf(tree.data.template, block)) return []
  const { shell } = renderForStage(block, tree.data)
  const at = shell.indexOf(`<!--cm-context:${encodeURIComponent(context)}:`)
  const tags = elementsIn(shell).flatMap(({ name, start, end }) => (start < at && at < end ? name : []))
  return block ? [...tagsAround(tree, tree.regionOf(block.id) ?? {}), ...tags] : tags
}

/** The tags to put around `block` in `region`, from the outside in; undefined if none would make it fit. */
export function wrappersFor(tree: BlockTree, block: BlockInput, region: Region): string | undefined {
  const { data } = tree
  const { holder: annotated, blocks: starting = [] } = regionDefinition(region, tree) ?? {}
  // A developer's components are made for that developer's regions. A piece of imported HTML is not.
  const isImported = block.name === copiedName || registry.componentOf(data.template, block)?.range
  const holder = annotated ?? (isImported && (tagsAround(tree, region).at(-1) ?? 'div'))
  if (!holder) return ''
  const { roots, tags } = shapeOf(block, data)
  const startingRoots = starting.map((each) => registry.componentOf(data.template, each)?.rootTag ?? '')
  // What the developer put here is right here, however sloppy.
  const isAtHome = starting.some(({ name }, index) => name === block.name && roots.includes(startingRoots[index] ?? ''))
  if (isAtHome) return ''
  if (['a', 'button', 'form'].some((tag) => tags.includes(tag) && tagsAround(tree, region).includes(tag)))
    return undefined
  const isBlock = (tag: string): boolean => blockElements.has(tag)
  if (inlineTags.has(holder) && tags.some(isBlock) && !startingRoots.some(isBlock)) return undefined

  const [wrappers, ...others] = roots.map((root) => {
    const needed = needs.find(([pattern]) => pattern.test(root))?.[1] ?? ''
    const isCell = needed.endsWith('tr')
    if (holder === 'tr' ? isCell : needed === holder.replace(/^(?:ol|menu)$/, 'ul')) return ''
    if (boundChild.test(root) || boundParent.test(holder)) return startingRoots.includes(root) ? '' : undefined
    if (/^t(?:able|body|head|foot)$/.test(holder)) return root === 'tr' ? '' : isCell ? 'tr' : `tr td ${needed}`
    return /^(?:ul|ol|menu)$/.test(holder) ? `li ${needed}` : needed
  })
  return others.every((other) => other === wrappers) ? wrappers?.trim() : undefined
}

/** The block's `fittedIn` for a region that takes it. A cell spans the columns of the rows beside it. */
export function fittingFor(tree: BlockTree, block: Block, region: Region): string | undefined {
  const spanning = (): string => {
    const rows = tree.blocksIn(region).slice(0, 50)
    const columns = elementsOf(parseAsBrowser(rows.map((row) => renderBlock(row, tree.data)).join('')))
      .flatMap((row) => (row.name === 'tr' ? row : elementsOf(row.children)))
      .map((row) =>
        elementsOf(row.children).reduce((sum, cell) => sum + (+(attributeValue(cell, 'colspan') ?? 1) || 1), 0),
      )
    const span = Math.max(...columns)
    return span > 1 ? `tr td${span}` : 'tr td'
  }
  return wrappersFor(tree, block, region)?.replace(/^tr td/, spanning) || undefined
}
