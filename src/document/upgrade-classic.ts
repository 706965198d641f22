import { isRecord, own, put, type Plain } from '../fields/plain-data.js'
import { wordSet } from '../html/nodes.js'
import type { ComponentConfig } from '../registry/definitions.js'

/** What the classic editor kept on a block for its own use, or copied from a config that may since have lost it. */
const residue = wordSet('index markup custom originalDisplay originalCategory hooks tags tokens')
const ownKeys = wordSet('id name content fields contexts lock version')

/** A classic block keeps its residue until its component is registered, so it may sit in a current document. */
export function looksClassic(block: Plain): boolean {
  return 'originalDisplay' in block && Array.isArray(block.index)
}

/**
 * One classic block in today's shape, apart from the blocks inside it. It shares values with `block`.
 * Without `config` nothing tells a copy from the only record, so nothing is dropped.
 */
export function upgradeBlock(block: Plain, config: ComponentConfig | undefined, inPalette: boolean): Plain {
  const isCopy = (key: string, component: ComponentConfig): boolean => {
    if (key === 'display')
      return !inPalette && block.custom !== true && ('custom' in block || block.display === component.display)
    if (key === 'category') return !inPalette
    return residue.has(key) || (Object.hasOwn(component, key) && !ownKeys.has(key))
  }
  const upgraded: Plain = {}
  for (const key of Object.keys(block)) if (!config || !isCopy(key, config)) put(upgraded, key, block[key])
  if (isRecord(block.content)) upgraded.content = upgradeContent(block.content)
  if (isRecord(block.fields)) upgraded.fields = upgradeFields(block.fields, config !== undefined)
  return upgraded
}

function upgradeContent(content: Plain): Plain {
  const upgrade = (html: unknown): unknown => {
    if (typeof html !== 'string') return html === null || typeof html === 'number' ? String(html ?? '') : html
    if (!html.includes('data-mce-')) return html
    // TinyMCE's own notes: a filler in empty lines, and copies of attributes.
    return html.replace(/<[a-z][^<>]*>/gi, (tag) => tag.replace(/\sdata-mce-[\w-]+="[^"]*"/g, ''))
  }
  return Object.fromEntries(Object.entries(content).map(([key, html]) => [key, upgrade(html)]))
}

function upgradeFields(fields: Plain, dropCopies: boolean): Plain {
  if (!Array.isArray(fields.list)) return fields
  const inputs: Plain = { ...(isRecord(fields.inputs) ? fields.inputs : {}) }
  for (const entry of fields.list) {
    if (!isRecord(entry) || typeof entry.result !== 'string' || own(inputs, entry.result) !== undefined) continue
    const input = classicInput(entry)
    if (input !== undefined) put(inputs, entry.result, input)
  }
  const upgraded: Plain = { ...fields, inputs }
  if (dropCopies) {
    delete upgraded.list
    delete upgraded.uid
  }
  return upgraded
}

/** A classic entry carries its field's type, so its input can be read with no definition at hand. */
function classicInput(entry: Plain, choicesLeft = 8): unknown {
  if (entry.type === 'field-choice') {
    const chosen = entry.selectionData
    if (entry.selected === 'None') return { choice: null }
    if (!isRecord(chosen) || choicesLeft === 0) return undefined
    return { choice: chosen.name, input: classicInput(chosen, choicesLeft - 1) }
  }
  if (!isRecord(entry.inputs)) return undefined
  if (entry.type !== 'field-group') return Object.values(entry.inputs)[0] ?? undefined
  return Object.fromEntries(
    Object.entries(entry.inputs).map(([name, input]) => [name, (isRecord(input) ? input.value : input) ?? '']),
  )
}
