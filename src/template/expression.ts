import { CmintError, messageOf } from '../errors/cmint-error.js'
import { guarded, warnOnce } from '../errors/report.js'
import type { Block, CmintDocument } from '../registry/data.js'
import { evaluate, type Confine, type Names } from './evaluate.js'
import { namesOf, View } from './scope.js'
import { namesIn, parseSyntax, readsAuthorsData } from './syntax-tree.js'

export interface Expression {
  /** What it reads. */
  readonly names: readonly string[]
  readonly readsAuthorsData: boolean
  /** A failure is reported, and gives undefined. */
  valueIn(names: Names, confine?: Confine): unknown
}

export const baseNames: readonly string[] = ['config', 'fields']

export interface Surroundings {
  /** Whose it is, for messages: `the component "box"`. */
  readonly owner: string
  readonly inScope: readonly string[]
  /** The keys of `config` that the developer wrote, which stored data cannot replace. */
  readonly ownKeys: readonly string[]
}

/** Throws unless `source` is valid and all its names are in scope. */
export function compileExpression(source: string, { owner, inScope, ownKeys }: Surroundings): Expression {
  const syntax = parseSyntax(source)
  const names = namesIn(syntax)
  const unknown = names.find((name) => !inScope.includes(name))
  if (unknown) throw new CmintError('invalid-template', `"${unknown}" is not in scope; use ${inScope.join(', ')}`)
  const label = `The expression "${source.trim()}" of ${owner}`
  return {
    names,
    readsAuthorsData: readsAuthorsData(syntax, ownKeys),
    valueIn: (values, confine) => guarded(label, () => evaluate(syntax, values, ownKeys, confine), undefined),
  }
}

/** A value as text. Nothing shows for null and undefined. */
export function textOf(value: unknown): string {
  if (value === null || value === undefined || typeof value === 'function') return ''
  return typeof value === 'object' ? JSON.stringify(value) : String(value)
}

/** Whether a field's `when` holds. One that cannot be read warns and holds, so that the field stays within reach. */
export function holds(expression: string, block: Block | null, data: CmintDocument): boolean {
  try {
    return Boolean(
      compileExpression(expression, { owner: 'a field', inScope: baseNames, ownKeys: [] }).valueIn(
        namesOf(new View(block, data).config),
      ),
    )
  } catch (error) {
    warnOnce(`A field's condition "${expression}" cannot be read: ${messageOf(error)}.`)
    return true
  }
}
