/**
 * Carries a document from its own template onto a later version of it: a three-way merge of the old template, the new
 * one and the document. The three trees of blocks are merged first, under the ids of the old starting blocks. Every block
 * then starts as the new template has it, and the author's edits are replayed on it. A copy is merged in the same way,
 * against the block that it is a copy of.
 */
import {
  CmintError,
  Html,
  mergeDocuments,
  newDocument,
  readDocument,
  renderMarkup,
  type Block,
  type CmintDocument,
  type FieldValues,
  type HtmlElement,
  type HtmlNode,
} from '../../../core.js'
import { annotateFlat } from '../annotate.js'
import { withoutAnnotations } from '../marks.js'
import { isWrittenInto, settleBothAdded } from './both-added.js'
import { Counterparts } from './counterparts.js'
import { mergeText } from './merge-text.js'
import { messageOf, type Note } from './notes.js'
import {
  contextsOf,
  editedSlots,
  labelOf,
  outlineOf,
  sameData,
  traceOriginals,
  valueOf,
  withDescendants,
  withoutIds,
  type Outline,
  type Owner,
  type Slot,
  type Start,
} from './outline.js'

export interface Rebased {
  data: CmintDocument
  /** Empty when all merged. They are stored in `data.options.rebaseNotes` too, for the editor to show. */
  notes: Note[]
}

/** One merge: of the whole document, or of a block that the author added. */
interface Scope {
  /** The blocks of the result, by what they start as. */
  readonly built: Map<Start, Owner>
  /** Blocks that are to follow one of the result's. */
  readonly followers: Map<Owner, Block[]>
}

const sourceOf = ({ source, start, end }: HtmlElement): string => withoutAnnotations(source.slice(start, end))
const startTagOf = (element: HtmlElement): string =>
  /^[^]*?>(?=\0|$)/.exec(
    withoutAnnotations(
      `${element.source.slice(element.start, element.innerStart)}\0${element.source.slice(element.innerStart, element.end)}`,
    ),
  )?.[0] ?? ''
const wordsOf = (start: Start): string =>
  withDescendants(start)
    .flatMap(({ values }) => Object.values(values.content ?? {}).map(Html.plainText))
    .join(' ')

class Rebasing {
  readonly notes: Note[] = []
  private readonly before: Outline

  constructor(
    private readonly data: CmintDocument,
    private readonly next: Counterparts,
  ) {
    this.before = next.before
  }

  /** `owner` started as `old`, which has become `now`. Gives it, and what now follows it. */
  merge(owner: Owner, old: Start, now: Start): [Owner, ...Block[]] {
    const { next } = this
    const originals = traceOriginals(owner, old, (start) => next.startOf(start) !== undefined)
    const olds = withDescendants(old)
    const news = withDescendants(now)
    const authors = new Map<string, Block>([...originals].map(([block, start]) => [start.id, block]))
    const scope: Scope = { built: new Map(), followers: new Map() }
    const oldById = new Map(olds.map((start) => [start.id, start]))
    const ids = new Map(olds.map((start) => [next.startOf(start), start.id]))
    const newById = new Map(news.map((start) => [ids.get(start) ?? `new ${start.id}`, start]))

    const contextIn = (start: Start, key: string): string => {
      const slot = start.slots.get(`context ${key}`)
      const found = slot && next.slotOf(slot)
      return found && found.start === next.startOf(start) ? found.key : key
    }
    const node = (id: string, contexts: [string, Block[]][], isEdited = false): Block => ({
      id,
      name: '',
      isEdited,
      contexts: Object.fromEntries(contexts),
    })
    const baseOf = (start: Start): Block =>
      node(
        start.id,
        [...start.children].map(([key, list]) => [contextIn(start, key), list.map(baseOf)]),
      )
    const theirsOf = (start: Start): Block =>
      node(
        start === now ? old.id : (ids.get(start) ?? `new ${start.id}`),
        [...start.children].map(([key, list]) => [key, list.map(theirsOf)]),
      )
    // A copy that follows its original goes on doing so, wherever that moves and whatever is added after it.
    const copies = new Map<Owner | undefined, Block[]>()
    const withoutCopies = (list: Block[]): Block[] => {
      let leader: Block | undefined
      return list.filter((block) => {
        const start = originals.get(block)
        const follows = !start && leader?.name === block.name && leader.variant === block.variant
        if (follows) copies.set(leader, [...(copies.get(leader) ?? []), block])
        else leader = start && newById.has(start.id) ? block : undefined
        return !follows
      })
    }
    const mineOf = (block: Owner, start = originals.get(block as Block)): Block => {
      if (!start) return (authors.set(`own ${block.id}`, block as Block), node(`own ${block.id}`, []))
      return node(
        start.id,
        contextsOf(block).map(([key, list]) => [
          contextIn(start, key),
          withoutCopies(list).map((inner) => mineOf(inner)),
        ]),
        editedSlots(block, start).length > 0,
      )
    }
    const [base, mine, theirs] = [baseOf(old), mineOf(owner, old), theirsOf(now)].map((root) => ({
      ...this.data,
      content: {},
      options: {},
      saved: [root],
      customComponents: [],
    }))
    const merged = mergeDocuments(base as CmintDocument, mine as CmintDocument, theirs as CmintDocument)

    /** The author's blocks whose edits are replayed. */
    const sources: [Owner, Start][] = []
    const build = ({ id, contexts }: Block): Block[] => {
      const [block, from, to] = [
        id === old.id ? owner : authors.get(id),
        oldById.get(id),
        id === old.id ? now : newById.get(id),
      ]
      if (!from && !to) return this.carry(block as Block)
      if (!to) return this.orphan(block as Block, from as Start, originals, sources)
      const result = this.started(block, from, to)
      scope.built.set(to, result)
      if (block && from) sources.push([block, from])
      for (const [name, list] of Object.entries(contexts ?? {})) {
        const blocks = list.flatMap(build)
        if (to.children.has(name) || !from?.children.size || !to.element) {
          if (name === '') result.saved = blocks
          else result.contexts = { ...result.contexts, [name]: blocks }
        } else {
          // The context is gone, so what the author put there follows the block.
          for (const inner of blocks.filter(({ id }) => !this.notes.some(({ blockId }) => blockId === id)))
            this.note({
              kind: 'removed',
              what: 'block',
              blockId: inner.id,
              label: to.label,
              base: null,
              author: null,
              developer: null,
            })
          scope.followers.set(result, [
            ...(scope.followers.get(result) ?? []),
            ...blocks.map((inner) => this.fitted(inner, to)),
          ])
        }
      }
      return [result as Block, ...(copies.get(block) ?? []).flatMap((copy) => this.carry(copy))]
    }
    const [result] = build(merged.data.saved[0] as Block) as Owner[] as [Owner]
    for (const [block, start] of sources)
      for (const slot of editedSlots(block, start)) this.replay(block, slot, scope, result)
    for (const { id } of merged.conflicts) {
      const built = authors.has(id as string) && scope.built.get(newById.get(id as string) as Start)
      if (built)
        this.note({
          kind: 'moved',
          what: 'block',
          blockId: built.id ?? null,
          label: newById.get(id as string)?.label ?? '',
          base: null,
          author: null,
          developer: null,
        })
    }
    for (const start of olds.slice(1)) {
      const isDeleted = !authors.has(start.id) && (start.parent === old || authors.has(start.parent?.id ?? ''))
      if (isDeleted) this.noteDeletion(start, scope)
    }
    if (scope.followers.size > 0) addFollowers(result, scope.followers)
    return [result, ...(result.saved ? [] : (scope.followers.get(result) ?? []))]
  }

  /** A block that the author added, and what now follows it. */
  carry(block: Block): Block[] {
    const old = this.before.originOf(block)
    const now = old && this.next.startOf(old)
    if (old && now) return this.merge(block, old, now) as Block[]
    if (old) return [this.keep(block, old)]
    const contexts =
      block.contexts &&
      Object.fromEntries(contextsOf(block).map(([name, list]) => [name, list.flatMap((inner) => this.carry(inner))]))
    return [{ ...block, ...(contexts && { contexts }) }]
  }

  /** The author's block with the new template's values. What the old template did not know of stays. */
  private started(block: Owner | undefined, old: Start | undefined, now: Start): Owner {
    const {
      id: _id,
      contexts: _contexts,
      content,
      fields,
      name,
      variant,
      lock,
      ...rest
    } = structuredClone({ ...now.values, contexts: undefined })
    const result: Owner = {
      ...(block ?? { ...rest, id: newId() }),
      name,
      variant,
      lock: block && !sameData(block.lock, old?.values.lock) ? block.lock : lock,
    }
    // A block from the palette names no variant, and need not while that means the same one.
    if (block && block.variant === undefined && this.next.after.originOf({ name }) === now) result.variant = undefined
    const unknown = <Value>(kind: string, given: Record<string, Value> = {}): Record<string, Value> =>
      Object.fromEntries(Object.entries(given).filter(([key]) => !old?.slots.has(`${kind} ${key}`)))
    if (content ?? block?.content) result.content = { ...unknown('text', block?.content), ...content }
    if (fields ?? block?.fields) {
      const isStill = ([key]: [string, unknown]): boolean => sameData(block?.fields?.output[key], fields?.output[key])
      const inputs = {
        ...unknown('setting', block?.fields?.inputs),
        ...fields?.inputs,
        ...Object.fromEntries(Object.entries(block?.fields?.inputs ?? {}).filter(isStill)),
      }
      result.fields = {
        ...block?.fields,
        inputs,
        output: { ...unknown('setting', block?.fields?.output), ...fields?.output },
      }
    }
    if (result.contexts) result.contexts = {}
    for (const key of ['name', 'variant', 'lock']) if (result[key] === undefined) delete result[key]
    return result
  }

  /** A block that the author changed and that is no block any more. Its texts may live on in another. */
  private orphan(block: Block, start: Start, originals: ReadonlyMap<Block, Start>, sources: [Owner, Start][]): Block[] {
    const inner: [Owner, Start][] = []
    const livesOn = (each: Block): boolean => {
      const from = originals.get(each)
      if (!from) return false
      // One that has moved out of it is built in its new place.
      if (this.next.startOf(from)) return true
      inner.push([each, from])
      return (
        editedSlots(each, from).every((slot) => this.next.slotOf(slot)) &&
        contextsOf(each).every(([, list]) => list.every(livesOn))
      )
    }
    if (livesOn(block)) return (sources.push(...inner), [])
    const without = (each: Block): Block => ({
      ...each,
      ...(each.contexts && {
        contexts: Object.fromEntries(
          contextsOf(each).map(([name, list]) => [
            name,
            list.filter((it) => !this.next.startOf(originals.get(it) ?? start)).map(without),
          ]),
        ),
      }),
    })
    return [this.keep(without(block), start)]
  }

  /** The new template has no component for the block, so the document takes its HTML. */
  private keep(block: Block, start: Start): Block {
    const html = renderMarkup({ ...this.data, saved: [block], customComponents: [] })
    const { id, display = start.label, category } = block
    this.note({
      kind: 'removed',
      what: 'block',
      blockId: id,
      label: start.label,
      base: start.element ? sourceOf(start.element) : null,
      author: html,
      developer: null,
    })
    return {
      id,
      name: 'cm-copy',
      display,
      ...(category !== undefined && { category }),
      copiedMarkup: annotateFlat(html),
    }
  }

  /** With what it needs to stand beside `sibling`. */
  private fitted(block: Block, sibling: Start | undefined): Block {
    const fittedIn = { tr: 'tr td', li: 'li', td: 'td' }[sibling?.element?.name ?? '']
    return fittedIn ? { ...block, fittedIn } : block
  }

  private replay(block: Owner, slot: Slot, scope: Scope, root: Owner): void {
    const target = this.next.slotOf(slot)
    const result = target && scope.built.get(target.start)
    const [base, author] = [valueOf(slot.start.values, slot), valueOf(block, slot)]
    const about = {
      what: slot.kind as 'text' | 'setting',
      label: slot.start.label,
      setting: labelOf(slot),
      base: base ?? null,
      author,
    }
    if (!target || !result) {
      if (slot.kind === 'text' && this.spread(slot, String(author), scope)) return
      return this.lose(block, slot, about, scope, root)
    }
    const developer = valueOf(target.start.values, target)
    let isClean = sameData(developer, base) || sameData(developer, author)
    if (slot.kind === 'text') {
      const merged = mergeText(String(base), String(author), String(developer))
      isClean = merged.isClean
      result.content = { ...result.content, [target.key]: merged.html }
    } else {
      const { inputs, output } = result.fields as FieldValues
      output[target.key] = author
      delete inputs[target.key]
      if (block.fields && slot.key in block.fields.inputs) inputs[target.key] = block.fields.inputs[slot.key]
      // Its text has the note.
      isClean ||= block.content?.[slot.key] !== slot.start.values.content?.[slot.key]
    }
    if (!isClean)
      this.note({
        ...about,
        kind: 'conflict',
        blockId: result.id ?? null,
        key: target.key,
        developer: developer ?? null,
      })
  }

  /** One text that has become several, as when a file was annotated afresh. Returns whether each part found its place. */
  private spread(slot: Slot, author: string, { built }: Scope): boolean {
    const partner = this.next.partnerOf(slot.element)
    if (!partner) return false
    const { source, innerStart, innerEnd } = partner
    const { html, isClean } = mergeText(
      String(valueOf(slot.start.values, slot)),
      author,
      withoutAnnotations(source.slice(innerStart, innerEnd)),
    )
    const texts: [Owner | undefined, string, string][] = []
    const fits = (ours: readonly HtmlNode[], theirs: readonly HtmlNode[]): boolean =>
      ours.length === theirs.length &&
      ours.every((node, index) => {
        const other = theirs[index] as HtmlNode
        if (node.type !== 'element' || other.type !== 'element')
          return source.slice(node.start, node.end) === html.slice(other.start, other.end)
        if (startTagOf(node) !== html.slice(other.start, other.innerStart)) return false
        const text = this.next.after.slotsOfElement.get(node)?.find(({ kind }) => kind === 'text')
        return text
          ? texts.push([built.get(text.start), text.key, html.slice(other.innerStart, other.innerEnd)]) > 0
          : fits(node.children, other.children)
      })
    if (!isClean || !fits(partner.children, Html.parseTemplate(html)) || texts.some(([block]) => !block)) return false
    for (const [block, key, text] of texts) (block as Owner).content = { ...block?.content, [key]: text }
    return true
  }

  /** An edit whose place is gone. Words and pictures become a block of their own, after the one that had them. */
  private lose(
    block: Owner,
    slot: Slot,
    about: Omit<Note, 'kind' | 'blockId' | 'developer' | 'message'>,
    scope: Scope,
    root: Owner,
  ): void {
    const start = this.next.startOf(slot.start)
    const host = (start && scope.built.get(start)) ?? root
    const tag = /^(?:p|h\d|blockquote)$/.test(slot.element?.name ?? '') ? slot.element : undefined
    const [open, close] = tag ? [startTagOf(tag), `</${tag.name}>`] : ['<div>', '</div>']
    const html =
      slot.kind === 'text'
        ? open + String(about.author) + close
        : slot.role === 'image' &&
          `<img src="${Html.escapeAttribute(String(about.author))}" alt="${Html.escapeAttribute(String(block.fields?.output[`${slot.key}Alt`] ?? ''))}">`
    const sibling = host.saved ? start?.children.get('')?.at(-1) : start
    const kept = html
      ? this.fitted(
          {
            id: newId(),
            name: 'cm-copy',
            display: slot.kind === 'text' ? 'Text' : 'Image',
            copiedMarkup: annotateFlat(html),
          },
          sibling,
        )
      : undefined
    if (kept) scope.followers.set(host, [...(scope.followers.get(host) ?? []), kept])
    this.note({
      ...about,
      kind: 'removed',
      blockId: kept?.id ?? host.id ?? null,
      key: slot.key,
      developer: null,
      ...(kept && { what: 'block' }),
    })
  }

  private noteDeletion(start: Start, { built }: Scope): void {
    const now = this.next.startOf(start)
    const partner = this.next.partnerOf(start.element)
    const about = {
      what: 'block',
      label: start.label,
      base: start.element ? sourceOf(start.element) : null,
      author: null,
    } as const
    const parent = built.get(now?.parent ?? (this.next.startOf(start.parent as Start) as Start))
    if (!now && partner)
      this.note({ ...about, kind: 'restored', blockId: parent?.id ?? null, developer: sourceOf(partner) })
    if (!now || built.has(now) || wordsOf(now) === wordsOf(start)) return
    const siblings = now.parent?.children.get(now.context) ?? []
    const list = contextsOf(parent ?? { saved: [] }).find(([name]) => name === now.context)?.[1] ?? []
    const previous = siblings
      .slice(0, siblings.indexOf(now))
      .map((it) => built.get(it) as Block)
      .findLast((it) => list.includes(it))
    const place = {
      ...(parent?.id && { parent: parent.id, context: now.context }),
      index: previous ? list.indexOf(previous) + 1 : 0,
    }
    const developer = now.element ? sourceOf(now.element) : wordsOf(now)
    this.note({ ...about, kind: 'deleted', blockId: null, developer, block: withoutIds(now.values as Block), place })
  }

  private note(note: Omit<Note, 'message'>): void {
    this.notes.push(JSON.parse(JSON.stringify({ ...note, message: messageOf(note) })) as Note)
  }
}

const newId = (): string => `r${Math.random().toString(36).slice(2, 12)}`

function addFollowers(owner: Owner, followers: Scope['followers']): void {
  for (const [name, list] of contextsOf(owner)) {
    for (const block of list) addFollowers(block, followers)
    const blocks = list.flatMap((block) => [block, ...(followers.get(block) ?? [])])
    if (name === '') owner.saved = [...blocks, ...(followers.get(owner) ?? [])]
    else owner.contexts = { ...owner.contexts, [name]: blocks }
  }
}

/** The document carried from its own template onto `templateName`. Both must be registered. `source` is not changed. */
export function rebase(source: unknown, templateName: string): Rebased {
  if (typeof templateName !== 'string') {
    throw new CmintError(
      'invalid-argument',
      "rebase needs the new template's name after the document, as in (data, 'newsletter-2').",
    )
  }
  const data = readDocument(source)
  const next = counterpartsOf(outlineOf(data.template), outlineOf(templateName))
  const rebasing = new Rebasing(data, next)
  const carrySaved = (): Block[] => data.customComponents.flatMap((block) => rebasing.carry(block))
  if (isWrittenInto(data, next)) {
    const { saved, content, fields } = newDocument(templateName)
    return {
      data: readDocument({ ...data, template: templateName, saved, content, fields, customComponents: carrySaved() }),
      notes: [],
    }
  }
  const [merged] = rebasing.merge(data as Owner, next.before.root, next.after.root)
  const { notes } = rebasing
  const result = { ...merged, template: templateName, customComponents: carrySaved() } as CmintDocument
  settleBothAdded(result, data, next, notes)
  const earlier = Array.isArray(data.options.rebaseNotes) ? (data.options.rebaseNotes as Note[]) : []
  const options = notes.length > 0 ? { ...data.options, rebaseNotes: [...earlier, ...notes] } : data.options
  return { data: readDocument({ ...result, options }), notes }
}

/** Many documents are carried between the same two templates. */
const known = new WeakMap<Outline, Counterparts>()

function counterpartsOf(before: Outline, after: Outline): Counterparts {
  if (known.get(before)?.after !== after) known.set(before, new Counterparts(before, after))
  return known.get(before) as Counterparts
}
