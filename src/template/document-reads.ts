import { blockConfig } from '../fields/block-config.js'
import { copyData, own, sameData } from '../fields/plain-data.js'
import type { CmintDocument, Editable } from '../registry/data.js'

/**
 * What a render has read of `config.document`: results of its outputs, and `everything` for any other use.
 * Typing a subject line then renders no block that reads only the font.
 */
export type DocumentReads = Set<string>

const everything = ''

/** The document's own `content` and `fields`, noting in `reads` what is taken from them. */
export function watchedDocument(data: CmintDocument, reads: DocumentReads, defaults: Editable | undefined): object {
  const whole = (): Required<Editable> => {
    reads.add(everything)
    return blockConfig(null, data)
  }
  const valueOf = (result: string | symbol): unknown => {
    if (typeof result === 'symbol') return undefined
    reads.add(result)
    const value = own(data.fields?.output, result)
    const found = value === undefined ? own(defaults?.fields?.output, result) : value
    return typeof found === 'object' ? copyData(found) : found
  }
  const output = new Proxy(
    {},
    {
      get: (_, result) => valueOf(result),
      has: (_, result) => valueOf(result) !== undefined,
      ownKeys: () => Object.keys(whole().fields.output),
      getOwnPropertyDescriptor(_, result) {
        const value = valueOf(result)
        return value === undefined ? undefined : { value, enumerable: true, configurable: true }
      },
    },
  )
  return {
    get content() {
      return whole().content
    },
    fields: {
      output,
      get inputs() {
        return whole().fields.inputs
      },
    },
  }
}

/** Whether a render that made these reads of `before` could come out differently for `after`. */
export function readsDiffer(reads: Iterable<string>, before: Editable, after: Editable): boolean {
  if (before.content === after.content && before.fields === after.fields) return false
  for (const result of reads) {
    if (result === everything || !sameData(own(before.fields?.output, result), own(after.fields?.output, result)))
      return true
  }
  return false
}
