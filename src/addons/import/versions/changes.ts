/** What a document has changed in its template's source: by block, and as a diff. */
import { createTwoFilesPatch, diffArrays, structuredPatch } from 'diff'
import {
  describeComponent,
  describeTemplate,
  newDocument,
  readDocument,
  renderFullMarkup,
  renderMarkup,
  type Block,
  type BlockInput,
  type CmintDocument,
  type Place,
} from '../../../core.js'
import {
  contextsOf,
  editedSlots,
  labelOf,
  outlineOf,
  traceOriginals,
  valueOf,
  withoutIds,
  type Slot,
  type Start,
} from './outline.js'
import { renderSource } from './render-source.js'

/** One of the editor's commands. */
export type Revert =
  | { type: 'setContent'; id: string | null; key: string; html: string }
  | { type: 'setField'; id: string | null; result: string; input: unknown }
  | { type: 'remove'; id: string }
  | { type: 'insert'; block: BlockInput; place: Place }
  | { type: 'move'; id: string; place: Place }

export interface Change {
  kind: 'text' | 'setting' | 'added' | 'removed' | 'moved'
  /** Null for the document itself, and for a block that was removed. */
  blockId: string | null
  /** The key of the text, or the result of the setting. */
  key?: string
  /** What people call the block, and the setting. */
  label: string
  setting?: string
  /** HTML, or a setting's output. Null where there is none. */
  before: unknown
  after: unknown
  /** Takes back this change and no other. */
  revert: Revert
}

export interface Changes {
  /** In the order of the document. An added block is one change, whatever was edited in it. */
  blocks: Change[]
  /** A unified diff that `git apply` takes. Empty when nothing differs. */
  diff: string
  /** Of UTF-8. */
  bytes: { removed: number; added: number }
}

export interface ChangesOptions {
  /** Compares the annotated files, and not the clean HTML. */
  annotated?: boolean
  /** The file's path in the diff. */
  path?: string
}

/** The input that gives a setting its first output. */
function inputOf({ start, key }: Slot): unknown {
  const { inputs = {}, output = {} } = start.values.fields ?? {}
  const { type, menu } = start.fieldList.find(({ result }) => result === key) ?? {}
  if (key in inputs) return inputs[key]
  if (typeof menu === 'object') return Object.keys(menu).find((label) => menu[label] === output[key]) ?? ''
  return type === 'field-number' && output[key] !== '' ? parseFloat(String(output[key])) : (output[key] ?? '')
}

function blockChanges(data: CmintDocument): Change[] {
  const { root } = outlineOf(data.template)
  const originals = traceOriginals(data as Partial<Block>, root)
  const blocks = new Map<Start, Partial<Block>>([
    [root, data as Partial<Block>],
    ...[...originals].map(([block, start]) => [start, block] as const),
  ])
  const htmlOf = (block: BlockInput): string => renderMarkup({ ...data, saved: [block], customComponents: [] })
  const listOf = ({ parent, context }: Start): Block[] =>
    contextsOf(blocks.get(parent as Start) ?? { saved: [] }).find(([name]) => name === context)?.[1] ?? []
  const changes: Change[] = []

  /** After the nearest earlier sibling that is still in its place. */
  const homeOf = (start: Start, stays: ReadonlySet<Start>): Place => {
    const siblings = start.parent?.children.get(start.context) ?? []
    let index = siblings.indexOf(start) - 1
    while (index >= 0 && !stays.has(siblings[index] as Start)) index--
    const list = listOf(start).filter((block) => block !== blocks.get(start))
    const parent = blocks.get(start.parent as Start)?.id
    return {
      ...(parent && { parent, context: start.context }),
      index: list.indexOf(blocks.get(siblings[index] as Start) as Block) + 1,
    }
  }
  const stays = new Set<Start>()
  for (const [start, block] of blocks) {
    for (const [name, list] of contextsOf(block)) {
      const before = start.children.get(name) ?? []
      const now = list.flatMap((inner) => originals.get(inner) ?? [])
      const present = new Set(now)
      for (const { added, removed, value } of diffArrays(
        before.filter((it) => present.has(it)),
        now,
      ))
        if (!added && !removed) for (const it of value) stays.add(it)
    }
  }

  const visit = (block: Partial<Block>, start: Start): void => {
    const [id, { label }] = [start === root ? null : (block.id ?? null), start]
    const edited = editedSlots(block, start)
    for (const slot of edited) {
      const { kind, key } = slot
      const [before, after] = [valueOf(start.values, slot), valueOf(block, slot)]
      // A setting that repeats a text is changed back with it.
      if (kind === 'setting' && edited.some((other) => other.kind === 'text' && other.key === key)) continue
      const revert: Revert =
        kind === 'text'
          ? { type: 'setContent', id, key, html: String(before) }
          : { type: 'setField', id, result: key, input: inputOf(slot) }
      changes.push({
        kind: kind as 'text' | 'setting',
        blockId: id,
        key,
        label,
        setting: labelOf(slot),
        before: before ?? null,
        after,
        revert,
      })
    }
    for (const [name, list] of contextsOf(block)) {
      for (const gone of start.children.get(name)?.filter((it) => !blocks.has(it)) ?? []) {
        const input = withoutIds(gone.values as Block)
        changes.push({
          kind: 'removed',
          blockId: null,
          label: gone.label,
          before: htmlOf(input),
          after: null,
          revert: { type: 'insert', block: input, place: homeOf(gone, stays) },
        })
      }
      for (const inner of list) {
        const from = originals.get(inner)
        if (from && !stays.has(from)) {
          changes.push({
            kind: 'moved',
            blockId: inner.id,
            label: from.label,
            before: null,
            after: null,
            revert: { type: 'move', id: inner.id, place: homeOf(from, stays) },
          })
        }
        if (from) visit(inner, from)
        else {
          const display =
            inner.display ?? describeComponent(inner.name, data.template, inner.variant)?.display ?? inner.name
          changes.push({
            kind: 'added',
            blockId: inner.id,
            label: String(display),
            before: null,
            after: htmlOf(inner),
            revert: { type: 'remove', id: inner.id },
          })
        }
      }
    }
  }
  visit(data as Partial<Block>, root)
  return changes
}

/** Past this many differences, a stretch counts as wholly changed. */
const mostEdits = 3000

function bytesBetween(before: string, after: string): Changes['bytes'] {
  const bytes = { removed: 0, added: 0 }
  const size = (text: string): number => new TextEncoder().encode(text).length
  const count = (old: string, next: string): void => {
    const isInsertion = !old || !next
    const changes = isInsertion
      ? undefined
      : diffArrays(old.match(/\w+|[^]/gu) ?? [], next.match(/\w+|[^]/gu) ?? [], { maxEditLength: mostEdits })
    const textOf = (side: 'added' | 'removed'): string | undefined =>
      changes?.flatMap((change) => (change[side] ? change.value : [])).join('')
    bytes.removed += size(textOf('removed') ?? old)
    bytes.added += size(textOf('added') ?? next)
  }
  for (const { lines } of structuredPatch('', '', before, after, '', '', { context: 0 }).hunks) {
    const side = (sign: string): string =>
      lines.flatMap((line) => (line[0] === sign ? `${line.slice(1)}\n` : [])).join('')
    count(side('-'), side('+'))
  }
  return bytes
}

export function unifiedDiff(before: string, after: string, path: string): string {
  if (before === after) return ''
  const patch = createTwoFilesPatch(`a/${path}`, `b/${path}`, before, after, undefined, undefined, { context: 3 })
  return patch.slice(patch.indexOf('--- '))
}

/** What differs between a document and a new one of its template. */
export function changesOf(source: unknown, { annotated = false, path }: ChangesOptions = {}): Changes {
  const data = readDocument(source)
  const [before, after] = annotated
    ? [describeTemplate(data.template).markup, renderSource(data)]
    : [renderFullMarkup(newDocument(data.template)), renderFullMarkup(data)]
  return {
    blocks: blockChanges(data),
    diff: unifiedDiff(before, after, path ?? `${data.template}.html`),
    bytes: bytesBetween(before, after),
  }
}
