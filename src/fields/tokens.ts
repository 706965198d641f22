import { plainText } from '../html/plain-text.js'
import type { BlockConfig, FieldEntry } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { isRecord, own, type Plain } from './plain-data.js'

/** A `ComponentHandle` or a `BlockConfig`. */
export type TokenOwner = Partial<Pick<BlockConfig, 'tokens' | 'content' | 'fields'>>

/** Where a token reads: a key of `content`, or a field's `result`. */
export type TokenSource = { kind: 'content'; key: string } | { kind: 'output' | 'input'; key: string; member?: string }

/** Hears of each source that a token reads, and may answer for it. */
export type TokenWatcher = (source: TokenSource) => { value: unknown } | undefined

let watcher: TokenWatcher | undefined

/** Runs synchronous work under a watcher, which so learns of the tokens that a developer's process reads too. */
export function watchingTokens<Result>(next: TokenWatcher, work: () => Result): Result {
  const outer = watcher
  watcher = next
  try {
    return work()
  } finally {
    watcher = outer
  }
}

/** Replaces the component's `{{ token }}`s. Any other `{{ }}` is someone's merge tag, and stays. */
export function tokenize(text: string, component: TokenOwner): string {
  const tokens = [component?.tokens ?? []].flat()
  return textOf(text).replace(/\{\{([^{}]*)\}\}/g, (written, inside: string) => {
    const name = tokens.map((token) => own(token, inside.trim())).findLast((found) => found !== undefined)
    if (name === undefined) return written
    const source = sourceOf(name, component)
    return source ? textOf((watcher?.(source) ?? { value: read(source, component) }).value) : ''
  })
}

/** A value as text. An object has none. */
export function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).filter(Boolean).join(', ')
  return value === undefined || typeof value === 'object' ? '' : String(value)
}

function sourceOf(name: string, { content, fields }: TokenOwner): TokenSource | undefined {
  if (own(content, name) !== undefined) return { kind: 'content', key: name }
  const entries = Array.isArray(fields?.list) ? (fields.list as FieldEntry[]) : []
  if (own(fields?.output, name) !== undefined) return { kind: 'output', key: name }
  if (own(fields?.inputs, name) !== undefined) return { kind: 'input', key: name }
  // An input also goes by the name that its field's config gives it.
  for (const entry of entries) {
    const input = entry.input ?? entry.config?.input ?? registry.fields.find(entry.name ?? '')?.input
    if (input === name) return { kind: 'input', key: entry.result }
    if (Array.isArray(input) && input.some((member) => member.name === name)) {
      return { kind: 'input', key: entry.result, member: name }
    }
  }
  return undefined
}

function read(source: TokenSource, { content, fields }: TokenOwner): unknown {
  if (source.kind === 'content') return plainText(own(content, source.key) ?? '')
  if (source.kind === 'output') return own(fields?.output, source.key)
  const input = own(fields?.inputs, source.key)
  return source.member === undefined ? input : own<unknown>(isRecord(input) ? input : ({} as Plain), source.member)
}
