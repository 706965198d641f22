/** Says in words how the two outcomes of a conflict differ in one block. */
import { OpenDocument } from '../../document/open-document.js'
import { blockLabel, regionLabel } from '../../document/block-label.js'
import { readableName } from '../../fields/resolve-field.js'
import { plainText } from '../../html/plain-text.js'
import { t } from '../../locale/translate.js'
import type { Block, CmintDocument, Editable } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'

export interface Difference {
  /** The setting's name. Text has none. */
  label?: string
  sides: string[]
}

/** How many words and spaces that both sides share are shown around a difference. */
const around = 10

const textOf = (value: unknown): string => (typeof value === 'string' ? value : (JSON.stringify(value) ?? ''))

function wordsIn({ content = {}, contexts = {} }: Block): string {
  const inner = Object.values(contexts).flat().map(wordsIn)
  return [...Object.values(content).map(plainText), ...inner].join(' ').trim()
}

function differing(records: (Record<string, unknown> | undefined)[]): [key: string, sides: string[]][] {
  return Object.keys(Object.assign({}, ...records))
    .map((key): [string, string[]] => [key, records.map((record) => textOf(record?.[key]))])
    .filter(([, [one, other]]) => one !== other)
}

/** Gives a function from a block's id, or null for the document itself, to its differences. */
export function differencesOf(host: Element, outcomes: CmintDocument[]): (id: string | null) => Difference[] {
  const readers = outcomes.map(
    (data) => new OpenDocument({ ...data, saved: [...data.saved, ...data.customComponents] }),
  )
  const { template } = outcomes[0] as CmintDocument
  const placeIn = (reader: OpenDocument, block: Block): string => {
    const position = reader.positionOf(block.id) ?? { index: 0 }
    return t(host, '{name}, position {position} of {count} in {region}', {
      name: t(host, blockLabel(block, reader.data)),
      position: position.index + 1,
      count: reader.blocksIn(position).length,
      region: t(host, regionLabel(position, reader)),
    })
  }

  return (id) => {
    const blocks = readers.map((reader) => (id === null ? undefined : reader.block(id)))
    const owners: (Editable | undefined)[] = id === null ? outcomes : blocks
    if (owners.includes(undefined)) {
      return [{ sides: blocks.map((block) => (block ? wordsIn(block) || t(host, 'Kept') : t(host, 'Deleted'))) }]
    }
    const definition = blocks[0] ? registry.componentOf(template, blocks[0]) : registry.templates.find(template)
    const texts = differing(owners.map((owner) => owner?.content)).map(([, sides]) => {
      const words = sides.map(plainText)
      // Where only a link or a format differs, the HTML shows it.
      return { sides: words[0] === words[1] ? sides : words }
    })
    const settings = differing(owners.map((owner) => owner?.fields?.output)).map(([key, sides]) => {
      const label = definition?.fieldList?.find(({ result }) => result === key)?.label
      return { label: t(host, label ?? readableName(key)), sides }
    })
    const others = differing(
      owners.map((owner) => ({ ...owner, content: 0, fields: 0, contexts: 0, saved: 0, customComponents: 0 })),
    )
    const found = [
      ...texts,
      ...settings,
      ...others.map(([key, sides]) => ({
        label: key === 'displayName' ? t(host, 'Document name') : readableName(key),
        sides,
      })),
    ]
    if (id === null) return found
    const sides = readers.map((reader, side) => placeIn(reader, blocks[side] as Block))
    const [one, other] = readers.map((reader) => reader.regionOf(id))
    const moved = one?.parent !== other?.parent || one?.context !== other?.context
    return found.length === 0 || moved ? [...found, { sides }] : found
  }
}

/** `text` as the words before, in and after the stretch where it differs from `other`. */
export function splitAtDifference(text: string, other: string): [before: string, own: string, after: string] {
  const wordsOf = (each: string): string[] => each.match(/[\p{L}\p{N}\p{M}]+|[^]/gu) ?? []
  const [words, others] = [wordsOf(text), wordsOf(other)]
  const shortest = Math.min(words.length, others.length)
  let [start, end] = [0, 0]
  while (start < shortest && words[start] === others[start]) start++
  while (start + end < shortest && words.at(-1 - end) === others.at(-1 - end)) end++
  const before = words.slice(0, start)
  const after = words.slice(words.length - end)
  return [
    (before.length > around ? '…' : '') + before.slice(-around).join(''),
    words.slice(start, words.length - end).join(''),
    after.slice(0, around).join('') + (after.length > around ? '…' : ''),
  ]
}
