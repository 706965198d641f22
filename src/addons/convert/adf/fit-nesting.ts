import type { TextJson } from '../../../core.js'
import { attributeOf } from '../hub/nodes.js'
import { allowedChildren, isAdfBlock } from './adf-types.js'
import { asBlocks, joinTexts } from './inline-nodes.js'

export type Container = keyof typeof allowedChildren

const paragraph = (content: TextJson[] = []): TextJson => ({
  type: 'paragraph',
  ...(content.length > 0 && { content: joinTexts(content) }),
})

function emboldened(node: TextJson): TextJson {
  const marks = node.marks ?? []
  if (node.type !== 'text' || marks.some(({ type }) => type === 'code' || type === 'strong')) return node
  const isLink = (mark: TextJson): boolean => mark.type === 'link'
  return { ...node, marks: [...marks.filter(isLink), { type: 'strong' }, ...marks.filter((mark) => !isLink(mark))] }
}

/** Starts the first paragraph of `blocks` with the box of a task, as text. */
export function withBox(blocks: TextJson[], done: boolean): TextJson[] {
  const [first, ...rest] = blocks[0]?.type === 'paragraph' ? blocks : [paragraph(), ...blocks]
  const content = first?.content ?? []
  const box = { type: 'text', text: (done ? '[x]' : '[ ]') + (content.length > 0 ? ' ' : '') }
  return [{ type: 'paragraph', ...first, content: joinTexts([box, ...content]) }, ...rest]
}

function tasksAsBullets(tasks: TextJson[]): TextJson[] {
  const items: TextJson[][] = []
  for (const task of tasks) {
    if (task.type !== 'taskList') items.push(withBox(asBlocks(task.content ?? []), task.attrs?.state === 'DONE'))
    else if (items.length > 0) items.at(-1)?.push(task)
    else items.push([task])
  }
  const content = items.map((blocks) => ({ type: 'listItem', content: fitBlocks(blocks, 'listItem') }))
  return content.length > 0 ? [{ type: 'bulletList', content }] : []
}

/** A row of one-paragraph cells is one line. */
function rowAsBlocks(cells: TextJson[]): TextJson[] {
  const blocks = cells.flatMap((cell) => cell.content ?? [])
  if (blocks.length !== cells.length || blocks.some((block) => block.type !== 'paragraph')) return blocks
  const texts = blocks.flatMap((block) => (block.content?.length ? [block.content] : []))
  return [paragraph(texts.flatMap((text, index) => (index > 0 ? [{ type: 'text', text: ' | ' }, ...text] : text)))]
}

/** What stands for a block where ADF forbids it: simpler blocks with all of its text. */
function flatten(node: TextJson, container: Container): TextJson[] {
  const { type, content = [] } = node
  const url = attributeOf(node, 'url')
  const title = attributeOf(node, 'title')
  if (type === 'heading') return [paragraph(content.map(emboldened))]
  if (type === 'rule') return [paragraph([{ type: 'text', text: '———' }])]
  if (type === 'taskList') return tasksAsBullets(content)
  if (type === 'tableRow') return rowAsBlocks(content)
  if (type === 'media') return [{ type: 'mediaSingle', attrs: { layout: 'center' }, content: [node] }]
  if (type.endsWith('Card')) return [paragraph([{ type: 'inlineCard', attrs: url ? { url } : { data: node.attrs } }])]
  const expand = type === 'expand' ? 'nestedExpand' : type === 'nestedExpand' ? 'expand' : ''
  if (expand && allowedChildren[container].has(expand)) {
    const fits = content.every((child) => !/^(?:table|nestedExpand|\w+Card)$/.test(child.type))
    if (fits) return [{ type: expand, attrs: { ...node.attrs }, content }]
  }
  return [...(title ? [paragraph([emboldened({ type: 'text', text: title })])] : []), ...asBlocks(content)]
}

function withAllowedMarks(node: TextJson, container: Container): TextJson {
  const { marks, ...bare } = node
  const inCell = container.startsWith('table')
  const isAllowed = ({ type }: TextJson): boolean => {
    if (container === 'doc') return true
    if (type === 'fontSize') return container !== 'blockquote'
    if (type === 'indentation') return inCell && node.type === 'heading'
    return type === 'alignment' ? inCell : type !== 'breakout'
  }
  const kept = marks?.filter(isAllowed)
  return kept?.length === marks?.length ? node : kept?.length ? { ...bare, marks: kept } : bare
}

function fit(nodes: TextJson[], container: Container): TextJson[] {
  return asBlocks(nodes).flatMap((node) =>
    allowedChildren[container].has(node.type) || !isAdfBlock(node.type)
      ? withAllowedMarks(node, container)
      : fit(flatten(node, container), container),
  )
}

/** Makes ADF nodes into valid content for a container. Only a document may be empty. */
export function fitBlocks(nodes: TextJson[], container: Container): TextJson[] {
  const blocks = fit(nodes, container)
  return blocks.length > 0 || container === 'doc' ? blocks : [paragraph()]
}
