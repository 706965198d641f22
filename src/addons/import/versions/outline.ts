/** A template's starting blocks, with the elements that they and their keys came from, and a document's blocks traced to them. */
import {
  CmintError,
  describeComponent,
  describeTemplate,
  Html,
  newDocument,
  readDocument,
  type Block,
  type BlockInput,
  type FieldEntry,
  type HtmlElement,
  type HtmlNode,
} from '../../../core.js'
import { allElements, annotationsOf } from '../marks.js'

/** A block, or the document. */
export type Owner = Partial<Block> & { saved?: Block[] }

export type Values = Pick<Block, 'content' | 'fields'>

/** A text, a setting or a context of one starting block. */
export interface Slot {
  readonly start: Start
  readonly kind: 'text' | 'setting' | 'context'
  readonly key: string
  /** What it is to its element, whatever its key. */
  readonly role: string
  readonly element?: HtmlElement
}

/** A block as the template gives it, or the document itself. */
export interface Start {
  readonly id: string
  readonly values: Values & Partial<Block>
  readonly label: string
  readonly fieldList: readonly FieldEntry[]
  readonly parent?: Start
  readonly context: string
  /** The stage has an empty name. */
  readonly children: Map<string, Start[]>
  /** By kind and key. */
  readonly slots: Map<string, Slot>
  element?: HtmlElement
  range?: { start: number; end: number }
}

export const contextsOf = (owner: Partial<Block> & { saved?: unknown }): [string, Block[]][] =>
  owner.name === undefined ? [['', owner.saved as Block[]]] : Object.entries(owner.contexts ?? {})

export const withDescendants = (start: Start): Start[] => [
  start,
  ...[...start.children.values()].flat().flatMap(withDescendants),
]

const identityOf = ({ name, variant }: Partial<Block>): string =>
  `${name}\0${typeof variant === 'string' ? variant : ''}`

export const sameData = (one: unknown, other: unknown): boolean =>
  one === other || JSON.stringify(one) === JSON.stringify(other)

const has = (element: HtmlElement, name: string): boolean => Html.attributeValue(element, name) !== undefined

function componentElements(nodes: readonly HtmlNode[], inRegion = false, found: HtmlElement[] = []): HtmlElement[] {
  for (const node of nodes) {
    if (node.type !== 'element') continue
    if (inRegion && has(node, 'data-component')) found.push(node)
    if (!has(node, 'data-edit'))
      componentElements(node.children, has(node, 'data-stage') || has(node, 'data-context'), found)
  }
  return found
}

export class Outline {
  readonly markup: string
  readonly nodes: HtmlNode[]
  readonly isLiteral: boolean
  readonly root: Start
  readonly startOfElement = new Map<HtmlElement, Start>()
  readonly slotsOfElement = new Map<HtmlElement, Slot[]>()
  /** The starting blocks of each component and variant. */
  private readonly alike = new Map<string, Start[]>()
  private readonly fresh = new Map<string, Start | undefined>()
  private count = 0

  constructor(readonly template: string) {
    const { markup, literal, fieldList } = describeTemplate(template)
    this.markup = markup
    this.isLiteral = literal
    this.nodes = Html.parseTemplate(markup)
    const { content, fields, saved } = newDocument(template)
    this.root = this.startOf({ content, fields }, 'Document', fieldList, [['', saved]])
    const starts = withDescendants(this.root).slice(1)
    const elements = componentElements(this.nodes)
    for (const [index, start] of elements.length === starts.length ? starts.entries() : []) {
      const element = (start.element = elements[index] as HtmlElement)
      this.startOfElement.set(element, start)
      // A section that shares another's component has that one's range.
      if (!start.range || element.start < start.range.start || element.start >= start.range.end) start.range = element
    }
    for (const start of starts) {
      for (const key of new Set([identityOf(start.values), String(start.values.name)])) {
        if (!this.alike.get(key)?.push(start)) this.alike.set(key, [start])
      }
    }
    this.placeSlots(starts.filter(({ element }) => element))
  }

  /** What a block that the template did not put there started as. Undefined for one of an unknown component. */
  originOf(block: Partial<Block>): Start | undefined {
    const found = this.alike.get(identityOf(block))
    const lifted =
      found?.slice(0, 50).find(({ values }) => sameData(values.content, block.content)) ??
      found?.[0] ??
      this.alike.get(String(block.name))?.[0]
    if (lifted) return lifted
    const name = String(block.name)
    if (!this.fresh.has(name)) {
      // A section from another file holds its own markup, and has no default to follow.
      const isKnown = name !== 'cm-copy' && describeComponent(name, this.template)
      const version = isKnown ? isKnown.config.version : undefined
      const [made] = isKnown
        ? readDocument({ version: 1, template: this.template, saved: [{ name, version }] }).saved
        : []
      this.fresh.set(name, made && this.startOfBlock(made))
    }
    return this.fresh.get(name)
  }

  named(values: Partial<Block>): Start[] {
    return this.alike.get(identityOf(values)) ?? []
  }

  private startOfBlock(block: Block, parent?: Start, context?: string): Start {
    const {
      display = block.name,
      fieldList = [],
      range,
    } = describeComponent(block.name, this.template, block.variant) ?? {}
    return Object.assign(this.startOf(block, display, fieldList, contextsOf(block), parent, context), { range })
  }

  private startOf(
    values: Start['values'],
    label: string,
    fieldList: readonly FieldEntry[],
    contexts: [string, Block[]][],
    parent?: Start,
    context = '',
  ): Start {
    const start: Start = {
      id: `${this.template}\0${this.count++}`,
      values,
      label,
      fieldList,
      parent,
      context,
      children: new Map(),
      slots: new Map(),
    }
    const add = (kind: Slot['kind'], key: string): unknown =>
      start.slots.set(`${kind} ${key}`, { start, kind, key, role: kind })
    for (const key of Object.keys(values.content ?? {})) add('text', key)
    for (const key of [...Object.keys(values.fields?.output ?? {}), ...fieldList.map(({ result }) => result)])
      add('setting', key)
    for (const [name, blocks] of contexts) {
      add('context', name)
      start.children.set(
        name,
        blocks.map((block) => this.startOfBlock(block, start, name)),
      )
    }
    return start
  }

  /** Gives each slot the first element that declares it. `starts` are in the order of the source. */
  private placeSlots(starts: readonly Start[]): void {
    let [owner, next] = [this.root, 0]
    for (const element of allElements('', this.nodes)) {
      while ((starts[next]?.range?.start ?? Infinity) <= element.start) owner = starts[next++] as Start
      while (owner.parent && element.start >= (owner.range?.end ?? 0)) owner = owner.parent
      const place = (kind: Slot['kind'], key: string, role: string): void => {
        const start = owner.slots.has(`${kind} ${key}`) ? owner : this.root
        const known = start.slots.get(`${kind} ${key}`)
        if (!known || known.element) return
        const slot = { ...known, role, element }
        start.slots.set(`${kind} ${key}`, slot)
        this.slotsOfElement.set(element, [...(this.slotsOfElement.get(element) ?? []), slot])
      }
      for (const [name, value] of annotationsOf(element)) {
        const setting = /^data-cm-set-(.*)/.exec(name)?.[1]
        if (name === 'data-link') place('setting', value, 'link')
        else if (name === 'data-context') place('context', value, 'context')
        else if (name === 'data-stage') place('context', '', 'context')
        else if (name === 'data-edit' && element.name !== 'img') place('text', value, 'text')
        else if (name === 'data-edit')
          for (const suffix of ['', 'Alt']) place('setting', value + suffix, `image${suffix}`)
        else if (setting && !/;\s*twin/.test(value))
          place('setting', setting, value.startsWith('everywhere') ? 'everywhere' : setting.replace(/-\d+$/, ''))
      }
    }
  }
}

/**
 * Finds, among the blocks under `owner`, those that are the starting blocks under `start`. The rest are copies or were
 * added, and so is all inside them. A block in its own place is taken before one elsewhere, which is then its copy.
 */
export function traceOriginals(
  owner: Partial<Block>,
  start: Start,
  survives: (start: Start) => boolean = () => true,
): Map<Block, Start> {
  const originals = new Map<Block, Start>()
  const claimed = new Set<Start>()
  const strays: Block[] = []
  const claim = (block: Block, found: Start): void => {
    originals.set(block, found)
    claimed.add(found)
    trace(block, found)
  }
  const trace = (parent: Partial<Block>, { children }: Start): void => {
    for (const [context, blocks] of contextsOf(parent)) {
      const starts = children.get(context) ?? []
      const indexes = new Map<string, number[]>()
      for (const [index, block] of blocks.entries()) {
        if (!indexes.get(identityOf(block))?.push(index)) indexes.set(identityOf(block), [index])
      }
      const free = (it: Start): number[] =>
        claimed.has(it) ? [] : (indexes.get(identityOf(it.values)) ?? []).slice(0, 50)
      const take = (it: Start, index: number | undefined): void => {
        if (index === undefined) return
        const list = indexes.get(identityOf(it.values)) as number[]
        list.splice(list.indexOf(index), 1)
        claim(blocks[index] as Block, it)
      }
      const isUnedited =
        (it: Start) =>
        (index: number): boolean =>
          sameData(blocks[index]?.content, it.values.content)
      const follows =
        (at: number) =>
        (index: number): boolean =>
          identityOf(blocks[index - 1] ?? {}) === identityOf(starts[at - 1]?.values ?? {})
      // Where several could be it, or it is about to go, the one that was left alone is it.
      for (const [at, it] of starts.entries()) {
        const isShared = [starts[at - 1], starts[at + 1]].some(
          (other) => other && identityOf(other.values) === identityOf(it.values),
        )
        if (isShared || !survives(it) || it.values.variant === undefined)
          take(
            it,
            free(it).filter(isUnedited(it)).find(follows(at)) ??
              (free(it).some(follows(at)) && !isShared && survives(it) ? undefined : free(it).find(isUnedited(it))),
          )
      }
      for (const [at, it] of starts.entries()) take(it, free(it).find(follows(at)) ?? free(it)[0])
      for (const block of blocks) if (!originals.has(block)) strays.push(block)
    }
  }
  trace(owner, start)
  const left = new Map<string, Start[]>()
  for (const it of withDescendants(start).slice(1).reverse()) {
    if (!left.get(identityOf(it.values))?.push(it)) left.set(identityOf(it.values), [it])
  }
  for (const block of strays) {
    const candidates = left.get(identityOf(block)) ?? []
    while (claimed.has(candidates.at(-1) as Start)) candidates.pop()
    // Only a block made from annotations is known to be that very one, wherever it stands.
    if (candidates.at(-1)?.element) claim(block, candidates.pop() as Start)
  }
  return originals
}

export const valueOf = ({ content, fields }: Values, { kind, key }: Slot): unknown =>
  kind === 'text' ? content?.[key] : fields?.output[key]

/** Git gives one file other line ends in each checkout, and those are nobody's edit. */
const withLineFeeds = (value: unknown): unknown => (typeof value === 'string' ? value.replace(/\r\n?/g, '\n') : value)

/** The texts and settings in which a block differs from its start. */
export function editedSlots(values: Values, start: Start): Slot[] {
  return [...start.slots.values()].filter((slot) => {
    const [now, before] = [valueOf(values, slot), valueOf(start.values, slot)]
    return (
      slot.kind !== 'context' &&
      now !== undefined &&
      !sameData(now, before) &&
      !sameData(withLineFeeds(now), withLineFeeds(before))
    )
  })
}

export const labelOf = ({ start, kind, key }: Slot): string | undefined =>
  kind === 'setting' ? (start.fieldList.find(({ result }) => result === key)?.label ?? key) : undefined

export const withoutIds = ({ id: _, contexts, ...rest }: Block): BlockInput =>
  ({
    ...structuredClone(rest),
    ...(contexts && {
      contexts: Object.fromEntries(Object.entries(contexts).map(([name, list]) => [name, list.map(withoutIds)])),
    }),
  }) as BlockInput

const outlines = new Map<string, Outline>()

/** A template cannot be replaced once it has its markup, so its outline holds. */
export function outlineOf(template: string): Outline {
  if (outlines.size > 20) outlines.clear()
  if (!outlines.has(template)) {
    if (!describeTemplate(template).markup) {
      throw new CmintError(
        'template-load',
        `The template "${template}" is not loaded yet. First await Cmint.loadTemplate('${template}').`,
      )
    }
    outlines.set(template, new Outline(template))
  }
  return outlines.get(template) as Outline
}
