import { parseJson } from '../../document/parse-json.js'
import { CmintError } from '../../errors/cmint-error.js'
import { Failure, failureOf, placeInText, type Place } from '../failure.js'
import { doubleByteLine } from './double-byte.js'
import type { Input } from './input.js'

export type Step = string | number

/** Where a value starts, and the values inside it by key or index. */
interface Outline {
  line: number
  children?: Map<string, Outline>
}

/** The offset just past the string that opens at `start`. */
function endOfString(json: string, start: number): number {
  let at = start + 1
  while (json[at] !== '"') at += json[at] === '\\' ? 2 : 1
  return at + 1
}

/** `json` must be valid. */
function outlineOf(json: string): Outline {
  const top = new Map<string, Outline>()
  const open = [{ children: top, isList: true }]
  const token = /[\n"{}[\]]|[\w.+-]+/g
  let key: string | undefined
  let line = 1
  for (let match = token.exec(json), parent = open.at(-1); match && parent; match = token.exec(json)) {
    const [mark] = match
    if (mark === '"') token.lastIndex = endOfString(json, match.index)
    if (mark === '\n') line++
    else if (mark === '}' || mark === ']') open.pop()
    else if (!parent.isList && key === undefined) key = JSON.parse(json.slice(match.index, token.lastIndex)) as string
    else {
      const children = mark === '{' || mark === '[' ? new Map<string, Outline>() : undefined
      parent.children.set(key ?? String(parent.children.size), { line, children })
      if (children) open.push({ children, isList: mark === '[' })
      key = undefined
    }
    parent = open.at(-1)
  }
  return top.get('0') ?? { line }
}

/** What people and other programs often write in JSON, by the text at the fault. */
const slips: [RegExp, string][] = [
  [/^```/, 'Remove the code fence around it.'],
  [/^\/[/*]/, 'JSON has no comments.'],
  [/^-?(?:NaN|Infinity|undefined)/, 'JSON has no such value. Write a number or null.'],
  [/^['‘“”]/, 'JSON takes straight double quotes.'],
]

/** What is wrong at a place in the text, and the remedy. */
function faultAt(json: string, { line = 1, column = 1 }: Place): string {
  let start = 0
  for (let passed = 1; passed < line; passed++) start = json.indexOf('\n', start) + 1
  const at = start + column - 1
  const found = json.slice(at, at + 12)
  const followsComma = /^[}\]]/.test(found) && json.slice(0, at).trimEnd().endsWith(',')
  const remedy = followsComma ? 'Remove the comma before it.' : slips.find(([slip]) => slip.test(found))?.[1]
  const fault = found ? `unexpected ${JSON.stringify(found)}` : 'it ends too soon'
  return `at line ${line}, column ${column}: ${fault}. ${remedy ?? 'Correct it there, or restore an earlier copy.'}`
}

export const pathOf = (steps: readonly Step[]): string =>
  steps.map((step, index) => (typeof step === 'number' ? `[${step}]` : index > 0 ? `.${step}` : step)).join('')

/** A file of JSON that can tell the line of each of its values. */
export class JsonInput {
  readonly name: string
  readonly value: unknown
  private outline?: Outline

  constructor(
    private readonly input: Input,
    noun = 'document',
  ) {
    const file = (this.name = input.name)
    if (!/\S/.test(input.text)) {
      throw new Failure('invalid-json', `The input is empty, but must be a ${noun}, in JSON.`, { file, line: 1 })
    }
    // JSON cannot name its code page. Where its text is too short to tell which it is, it has been read as Western.
    const line = !/[\u3040-\ud7a3]/.test(input.text) && doubleByteLine(input.bytes)
    if (line) {
      const message = 'The JSON seems to be in a legacy code page such as CP949, Shift JIS or GBK. Save it as UTF-8.'
      throw new Failure('invalid-json', message, { file, line })
    }
    try {
      this.value = parseJson(input.text)
    } catch (thrown) {
      const place = placeInText(thrown, file)
      if (!(thrown instanceof CmintError) || thrown.code !== 'invalid-json') throw failureOf(thrown, place)
      throw new Failure(thrown.code, `The ${noun} is not valid JSON ${faultAt(input.text, place)}`, place)
    }
  }

  /** The place of a value, or of the nearest one around it that the file has. */
  placeOf(steps: readonly Step[]): Place {
    let found = (this.outline ??= outlineOf(this.input.text))
    for (const step of steps) {
      const inner = found.children?.get(String(step))
      if (!inner) break
      found = inner
    }
    return { file: this.name, line: found.line }
  }

  /** The place of the value that an error is about. */
  placeOfError(thrown: unknown): Place {
    if (!(thrown instanceof CmintError)) return { file: this.name }
    return this.placeOf(thrown.code === 'newer-version' ? ['version'] : (thrown.place?.path ?? []))
  }
}
