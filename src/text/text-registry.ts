import type { Schema } from 'prosemirror-model'
import { CmintError, messageOf } from '../errors/cmint-error.js'
import { allowMarkup } from '../html/allow-list.js'
import { registry } from '../registry/registry.js'
import type { TextButton, TextExtension } from './extension.js'
import { builtInExtensions } from './extensions/built-in.js'
import { createSchema } from './schema.js'

/** A button, the name of one, or `|` between two groups. */
export type ToolbarEntry = TextButton | string

/**
 * Changes one region's buttons: in place, by returning the new list, or by returning one button to add at the end.
 * `button` gives back a button, or an extension's button of that name, only in regions that list it.
 */
export type ButtonsCallback = (
  buttons: ToolbarEntry[],
  button: (wanted: TextButton | string) => TextButton | undefined,
  region: { tag: string; inline: boolean; toolbar: string | undefined },
) => (ToolbarEntry | undefined)[] | TextButton | undefined | void

let builtIn = builtInExtensions
let added: readonly TextExtension[] = []
let schema: Schema | undefined

export const buttonsCallbacks: ButtonsCallback[] = []

/** Those of a developer come first, the latest leading, so that their keys and rules are tried first. */
export const allExtensions = (): readonly TextExtension[] => [...added.toReversed(), ...builtIn]

export const addedExtensions = (): readonly TextExtension[] => added

/** All regions share it, so that each keeps the formats that it does not offer. */
export const textSchema = (): Schema => (schema ??= createSchema(builtIn, added))

function invalid(problem: string, cause?: unknown): CmintError {
  return new CmintError('invalid-definition', problem, { cause })
}

/** Takes the new lists only if they make a schema, so that a faulty extension leaves editing as it was. */
function adopt(extensions: readonly TextExtension[], nextBuiltIn: typeof builtIn, nextAdded: typeof added): void {
  const owner = `The text extension "${extensions.map(({ name }) => name).join('", "')}"`
  for (const { node, mark, html } of extensions) {
    if (node && mark) throw invalid(`${owner} has both a node and a mark. Make two extensions of it.`)
    if ((node ?? mark) && !(html && Array.isArray(html.tags) && typeof html.write === 'function')) {
      throw invalid(`${owner} needs html: { tags, write }, which says how it is stored.`)
    }
  }
  let next: Schema
  try {
    next = createSchema(nextBuiltIn, nextAdded)
  } catch (cause) {
    throw invalid(`${owner} does not fit the schema: ${messageOf(cause)}`, cause)
  }
  for (const { html } of extensions) if (html) allowMarkup(owner, html.tags, html.attributes ?? [])
  builtIn = nextBuiltIn
  added = nextAdded
  schema = next
  registry.changed()
}

/** Adds a node, a mark or a behaviour to all rich text. Nodes that need each other are added in one call. */
export function addExtension(...extensions: TextExtension[]): void {
  const taken = new Set([
    ...allExtensions().map(({ name }) => name),
    ...Object.keys({ ...textSchema().nodes, ...textSchema().marks }),
  ])
  for (const extension of extensions) {
    const name: unknown = extension?.name
    if (typeof name !== 'string' || !/^[a-z]\w*$/i.test(name)) {
      throw invalid('Cmint.Text.addExtension needs an extension with a name of letters and digits, such as "mention".')
    }
    if (taken.has(name)) {
      throw new CmintError(
        'duplicate-name',
        `There is already a text extension named "${name}". Give this one another name, or use Cmint.Text.replaceExtension.`,
      )
    }
    taken.add(name)
  }
  adopt(extensions, builtIn, [...added, ...extensions])
}

/** Puts what `replace` makes of an extension in its place, under the same name. */
export function replaceExtension(name: string, replace: (existing: TextExtension) => TextExtension): void {
  const existing = allExtensions().find((extension) => extension.name === name)
  if (!existing) {
    const names = allExtensions().map((extension) => extension.name)
    throw new CmintError('missing-definition', `There is no text extension "${name}". Use one of: ${names.join(' ')}.`)
  }
  const made = replace(existing)
  if (typeof made !== 'object' || made === null)
    throw invalid(`The function that replaces "${name}" must return an extension.`)
  const replacement = { ...made, name }
  const swapped = (list: typeof added): typeof added => list.map((each) => (each === existing ? replacement : each))
  adopt([replacement], swapped(builtIn), swapped(added))
}

export function buttons(callback: ButtonsCallback): void {
  if (typeof callback !== 'function') throw invalid('Cmint.Text.buttons needs a function.')
  buttonsCallbacks.push(callback)
  registry.changed()
}
