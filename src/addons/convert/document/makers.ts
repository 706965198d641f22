/** Finds out which components of a palette can be made from which content. */
import { CmintError, type BlockInput, type ComponentDescription, type FieldEntry } from '../../../core.js'
import { documentToJson } from './document-to-json.js'

const kinds = ['heading', 'text', 'image', 'button', 'video', 'divider'] as const
const parts = ['text', 'level', 'align', 'src', 'alt', 'href', 'width', 'poster'] as const

export type Part = (typeof parts)[number]

/** A component's `madeFrom`: what it is made from, and the content key or field result that takes each part. */
export type MadeFrom = { kind: (typeof kinds)[number] } & { [Name in Part]?: string }

export interface Maker {
  component: ComponentDescription
  madeFrom: MadeFrom
  /** Of a heading component that was seen to have just this one. */
  level?: number
}

/** The value of `text` is given as HTML for a content key, and as plain text for a field. */
export type Values = { [Name in Part]?: string | number } & { html?: string }

/** What the inspector shows for a value, and what the template reads. Undefined when the field cannot take it. */
export function settingOf(
  field: FieldEntry | undefined,
  value: string | number,
): { input?: unknown; output: unknown } | undefined {
  if (!field) return { output: value }
  if (typeof field.menu === 'object') {
    const option = Object.entries(field.menu).find(([, output]) => [`${value}`, `h${value}`].includes(String(output)))
    return option && { input: option[0], output: option[1] }
  }
  if (typeof value === 'number' && (value < (field.min ?? value) || value > (field.max ?? value))) return undefined
  // The input of any other field is not its output. Left out, it is worked out from the output when it is shown.
  const isTyped = !field.menu && !/(?:group|choice|list)$/.test(field.type ?? '')
  return isTyped ? { input: value, output: value } : { output: value }
}

export const fieldOf = ({ component, madeFrom }: Maker, part: Part): FieldEntry | undefined =>
  component.fieldList.find(({ result }) => result === madeFrom[part])

/** The component's sample text and blocks are left out, since nobody wrote them. */
export function emptyBlock({ name, content, regions }: ComponentDescription): BlockInput {
  const [keys, contexts] = [Object.keys(content), Object.keys(regions)]
  return {
    name,
    ...(keys.length > 0 && { content: Object.fromEntries(keys.map((key) => [key, ''])) }),
    ...(contexts.length > 0 && { contexts: Object.fromEntries(contexts.map((key) => [key, []])) }),
  }
}

export function makeBlock(maker: Maker, values: Values): BlockInput {
  const block = emptyBlock(maker.component)
  for (const part of parts) {
    const [key, value] = [maker.madeFrom[part], values[part]]
    if (key === undefined || value === undefined) continue
    if (part === 'text' && Object.hasOwn(maker.component.content, key)) {
      block.content = { ...block.content, [key]: values.html ?? '' }
      continue
    }
    const setting = settingOf(fieldOf(maker, part), value)
    if (!setting) continue
    block.fields = {
      output: { ...block.fields?.output, [key]: setting.output },
      inputs: { ...block.fields?.inputs, ...('input' in setting && { [key]: setting.input }) },
    }
  }
  return block
}

const neededParts = { heading: 'text', text: 'text', image: 'src', button: 'text href', video: 'src', divider: '' }

function declaredMaker(component: ComponentDescription): Maker {
  const madeFrom = component.config.madeFrom as MadeFrom
  const refuse = (problem: string): never => {
    throw new CmintError('invalid-definition', `The "madeFrom" of the component "${component.name}" ${problem}.`)
  }
  if (!kinds.includes(madeFrom.kind)) refuse(`needs a "kind". Use one of ${kinds.join(', ')}`)
  const maker = { component, madeFrom }
  for (const part of parts) {
    const key = madeFrom[part]
    if (key === undefined) {
      if (neededParts[madeFrom.kind].includes(part)) refuse(`lacks "${part}". Name the place that takes it`)
    } else if (part !== 'text' || !Object.hasOwn(component.content, key)) {
      const isField = fieldOf(maker, part) || Object.hasOwn(component.fields.output, key)
      if (madeFrom.kind === 'text' && part === 'text') refuse(`names "${key}" for "text". Name one of its content keys`)
      if (!isField) refuse(`names "${key}" for "${part}". Name the result of one of its fields`)
    }
  }
  return maker
}

const trial = 'cmint-trial'

/** What a component that says nothing can be made from: a trial block shows what it gives. */
function observedMaker(component: ComponentDescription, template: string): Maker[] {
  const { content, inline, fieldList } = component
  const keys = Object.keys(content)
  const src = fieldList.find(({ type }) => type === 'field-image')?.result
  const alt = fieldList.find(({ result }) => result === `${src}Alt` || result === 'alt')?.result
  const text = keys.find((key) => !inline.includes(key)) ?? keys[0]
  const guess: MadeFrom = text ? { kind: 'text', text } : src ? { kind: 'image', src, alt } : { kind: 'divider' }
  const maker = { component, madeFrom: guess }
  const saved = [makeBlock(maker, { text: trial, html: trial, src: trial })]
  const shown = documentToJson({ version: 1, template, saved }).content ?? []
  const [first] = shown
  if (text && !JSON.stringify(shown).includes(trial)) return []
  if (text && first?.type === 'heading' && shown.length === 1) {
    return [{ component, madeFrom: { kind: 'heading', text }, level: Number(first.attrs?.level) }]
  }
  if (text) return [maker]
  const isAsGuessed = src ? first?.content?.[0]?.attrs?.src === trial : first?.type === 'horizontalRule'
  return isAsGuessed && shown.length === 1 ? [maker] : []
}

/** How much a component has beside the one place that would be filled. */
const extrasOf = ({ component: { content, regions, fieldList } }: Maker): number =>
  Object.keys(content).length +
  Object.keys(regions).length +
  fieldList.filter(({ type }) => type === 'field-image' || type === 'field-link').length

/** Whether a maker's text may have paragraphs, lists and tables. */
export const holdsBlocks = ({ component, madeFrom }: Maker): boolean =>
  madeFrom.kind === 'text' && !component.inline.includes(madeFrom.text ?? '')

/** The best come first. Once a kit names its own place for running text, it is taken at its word about the rest. */
export function makersAmong(components: readonly ComponentDescription[], template: string): Maker[] {
  const declared = components.filter(({ config }) => config.madeFrom).map(declaredMaker)
  if (declared.some(holdsBlocks)) return declared
  const observed = components
    .filter(({ config }) => config.madeFrom === undefined)
    .flatMap((component) => observedMaker(component, template))
  return [...declared, ...observed.sort((one, other) => extrasOf(one) - extrasOf(other))]
}
