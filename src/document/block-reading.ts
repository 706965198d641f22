import { CmintError, type ErrorCode } from '../errors/cmint-error.js'
import { guarded, warnOnce } from '../errors/report.js'
import { copyData, isRecord, own, put, type Plain } from '../fields/plain-data.js'
import { wordSet } from '../html/nodes.js'
import type { Block, Editable, FieldValues, SavedBlock } from '../registry/data.js'
import type { ComponentConfig, ComponentDefinition, EditableDefinition } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { limits, tooLarge } from './limits.js'
import { looksClassic, upgradeBlock } from './upgrade-classic.js'

/** A block without a `version` is of its component's present one if it is `new`, and otherwise older than any. */
export type Origin = 'new' | 'stored' | 'classic'

export interface ReadingOptions {
  /** Whether an id that the data gives must be replaced. */
  isTaken?(id: string): boolean
  /** Gets each finished block, with the outputs that its source gave. */
  onBlock?(block: Block, givenOutput: Plain | undefined): void
}

const locks = wordSet('move remove edit')
const blockKeys = wordSet('id name content fields contexts')
const fieldsKeys = wordSet('output inputs')

/** One pass over data that checks it, copies it, and fills in its ids and defaults. */
export class BlockReading {
  /** Whether every id so far stands in the data, and so is the same in each reading. */
  idsAreGiven = true
  private readonly ids = new Set<string>()
  /** Where the reading is. It becomes text only for an error. */
  private readonly path: (string | number)[] = []
  private characters = 0

  constructor(
    private readonly template: string,
    private readonly options: ReadingOptions = {},
  ) {}

  blocks(source: unknown, key: string, origin: Origin, level = 1): Block[] {
    return this.list(source, key, (item, index) => this.block(item, index, origin, level))
  }

  savedBlocks(source: unknown, origin: Origin): SavedBlock[] {
    return this.list(source, 'customComponents', (item, index) => {
      const block = this.block(item, index, origin, 1, true)
      this.path.push(index)
      block.display = this.text(block, 'display') || (this.componentOf(block)?.config.display ?? block.name)
      block.category = this.text(block, 'category') || 'Saved'
      this.path.pop()
      return block as SavedBlock
    })
  }

  block(given: unknown, key: string | number, origin: Origin, level = 1, inPalette = false): Block {
    this.path.push(key)
    if (level > limits.levels) {
      throw this.limit(`is nested more than ${limits.levels} levels deep, or contains itself. Move it further out`)
    }
    if (this.ids.size >= limits.blocks) throw this.limit('is past the limit of 100,000 blocks. Split the document')
    let source = this.named(given)
    let component = this.componentOf(source)
    if (origin === 'classic' || (component && looksClassic(source))) {
      source = upgradeBlock(source, component?.config, inPalette)
    }
    const id = this.claim(source.id)
    if (source.version != null && typeof source.version !== 'number' && component?.config.version !== undefined) {
      throw this.invalid('version', 'a number', source.version)
    }
    if (component?.config.version !== undefined) {
      const migrated = this.migrate(source, id, component.config, origin)
      source = migrated ?? source
      // Defaults would hide from a later migration what the block lacks.
      component = migrated && this.componentOf(source)
    }

    const block: Block = { id, name: source.name as string }
    this.values(source, block, component)
    if (source.contexts != null || (component && Object.keys(component.regions).length > 0)) {
      block.contexts = this.contexts(source.contexts, component, origin, level)
    }
    this.rest(source, block, blockKeys)
    if (block.lock === null) delete block.lock
    if (block.lock !== undefined && !(Array.isArray(block.lock) && block.lock.every((lock) => locks.has(lock)))) {
      throw this.invalid('lock', 'a list of "move", "remove" and "edit"', block.lock)
    }
    this.options.onBlock?.(block, (source.fields as Partial<FieldValues> | undefined)?.output)
    this.path.pop()
    return block
  }

  /** Gives `target` the `content` and `fields` of `source`, over the defaults. What would be empty is left out. */
  values(source: Plain, target: Editable, definition: EditableDefinition | undefined): void {
    const content = this.record(source, 'content')
    for (const key of Object.keys(content)) {
      if (typeof content[key] !== 'string') throw this.invalid(['content', key], 'a string of HTML', content[key])
    }
    const filled = { ...definition?.content, ...(content as Record<string, string>) }
    if (source.content != null || Object.keys(filled).length > 0) target.content = filled

    const defaults = definition?.fields
    if (source.fields == null && !definition?.fieldList.length && Object.keys(defaults?.output ?? {}).length === 0)
      return
    const given = this.shaped(source.fields, 'fields')
    if (!given.output && !given.inputs && Object.keys(given).some((key) => own(defaults?.output, key) !== undefined)) {
      warnOnce('Settings belong under fields.output or fields.inputs. Those directly under "fields" have no effect.')
    }
    this.path.push('fields')
    const fields: FieldValues = { output: this.record(given, 'output'), inputs: this.record(given, 'inputs') }
    this.rest(given, fields, fieldsKeys)
    this.path.pop()
    // A default input belongs with the default output, and would contradict a stored one.
    for (const result of Object.keys(defaults?.inputs ?? {})) {
      if (own(fields.inputs, result) !== undefined || own(fields.output, result) !== undefined) continue
      put(fields.inputs, result, copyData(defaults?.inputs[result]) ?? null)
    }
    for (const result of Object.keys(defaults?.output ?? {})) {
      if (own(fields.output, result) === undefined)
        put(fields.output, result, copyData(defaults?.output[result]) ?? null)
    }
    target.fields = fields
  }

  /** Copies the keys that are not `known`. */
  rest(source: Plain, target: Plain, known: ReadonlySet<string>): void {
    for (const key of Object.keys(source)) {
      const value = known.has(key) ? undefined : this.copy(source[key], key)
      if (value !== undefined) put(target, key, value)
    }
  }

  /** A copy of an optional object. */
  record(source: Plain, key: string): Plain {
    return source[key] == null ? {} : this.shaped(this.copy(source[key], key), key)
  }

  /** An optional string. A database may have made a number of it. */
  text(source: Plain, key: string): string {
    const value = source[key] ?? ''
    if (typeof value !== 'string' && typeof value !== 'number') throw this.invalid(key, 'a string', value)
    return String(value)
  }

  invalid(key: string | string[] | undefined, expected: string, found: unknown): CmintError {
    const kind = Array.isArray(found) ? 'a list' : isRecord(found) ? 'an object' : undefined
    const shown = typeof found === 'string' ? JSON.stringify(found.slice(0, 40)) : (kind ?? String(found ?? 'missing'))
    return this.error('invalid-document', `is ${shown}, but must be ${expected}`, key)
  }

  private list<Item>(source: unknown, key: string, read: (item: unknown, index: number) => Item): Item[] {
    if (source == null) return []
    if (!Array.isArray(source)) throw this.invalid(key, 'a list of blocks', source)
    this.path.push(key)
    if (source.length > limits.blocks) throw this.limit('is past the limit of 100,000 blocks. Split the document')
    const items: Item[] = []
    for (let index = 0; index < source.length; index++) items.push(read(source[index], index))
    this.path.pop()
    return items
  }

  private contexts(
    source: unknown,
    component: ComponentDefinition | undefined,
    origin: Origin,
    level: number,
  ): Record<string, Block[]> {
    const given = this.shaped(source, 'contexts')
    const contexts: Record<string, Block[]> = {}
    this.path.push('contexts')
    for (const name of Object.keys(given)) put(contexts, name, this.blocks(given[name], name, origin, level + 1))
    for (const [name, region] of Object.entries(component?.regions ?? {})) {
      if (!Object.hasOwn(given, name)) put(contexts, name, this.blocks(region.blocks, name, 'new', level + 1))
    }
    this.path.pop()
    return contexts
  }

  /** The block at its component's version; undefined if it cannot be brought there. */
  private migrate(source: Plain, id: string, config: ComponentConfig, origin: Origin): Plain | undefined {
    const { name, version = 0, migrate } = config
    const from = (source.version as number | undefined) ?? (origin === 'new' ? version : 0)
    if (from > version) {
      warnOnce(
        `A "${name}" block is of version ${from}, but its component is of version ${version}. Update the component.`,
      )
      return undefined
    }
    if (from === version || !migrate) return { ...source, version }
    // It may add blocks, with ids of its own making.
    this.idsAreGiven = false
    const draft = copyData({ content: {}, contexts: {}, ...source, id }, (fault) => this.limit(fault)) as Block
    draft.fields = { output: {}, inputs: {}, ...draft.fields }
    const run = (): Plain => {
      const migrated: Plain = { ...this.named(migrate(draft, from) ?? draft) }
      const isEmpty = (value: unknown): boolean => isRecord(value) && Object.values(value).every(isEmpty)
      for (const key of ['content', 'fields', 'contexts'])
        if (source[key] == null && isEmpty(migrated[key])) delete migrated[key]
      return { ...migrated, version: this.componentOf(migrated)?.config.version }
    }
    return guarded(`The migration of the component "${name}"`, run, undefined)
  }

  private named(source: unknown): Plain {
    if (!isRecord(source)) throw this.invalid(undefined, 'a block, such as { "name": "text" }', source)
    if (typeof source.name !== 'string' || !source.name) throw this.invalid('name', "a component's name", source.name)
    return source
  }

  private componentOf(block: Plain): ComponentDefinition | undefined {
    return registry.componentOf(this.template, block)
  }

  /** PHP writes an empty object as `[]`. */
  private shaped(value: unknown, key: string): Plain {
    if (value == null || (Array.isArray(value) && value.length === 0)) return {}
    if (!isRecord(value)) throw this.invalid(key, 'an object', value)
    return value
  }

  private claim(given: unknown): string {
    let id = typeof given === 'string' || typeof given === 'number' ? String(given) : ''
    while (id === '' || this.ids.has(id) || this.options.isTaken?.(id)) {
      id = freshId()
      this.idsAreGiven = false
    }
    this.ids.add(id)
    return id
  }

  private copy(value: unknown, key: string): unknown {
    return copyData(value, (fault) => this.limit(fault, key), this.meter)
  }

  private readonly meter = (characters: number): void => {
    if ((this.characters += characters) > limits.bytes) throw tooLarge()
  }

  private limit(fault: string, key?: string): CmintError {
    return this.error('limit', fault, key)
  }

  private error(code: ErrorCode, fault: string, key: string | string[] = []): CmintError {
    const path = this.path.concat(key)
    const written = path
      .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
      .join('')
      .slice(1)
    const where = written.length > 240 ? `${written.slice(0, 120)}…${written.slice(-100)}` : written || 'The document'
    return new CmintError(code, `${where} ${fault}.`, { place: { path } })
  }
}

/** Eight characters, the first a letter. Two small numbers are far quicker to spell than one fraction. */
function freshId(): string {
  const part = (least: number): string => Math.floor(least + Math.random() * (36 ** 4 - least)).toString(36)
  return part(10 * 36 ** 3) + part(36 ** 3)
}
