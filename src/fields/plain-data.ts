import { CmintError } from '../errors/cmint-error.js'

export type Plain = Record<string, unknown>

export function isRecord(value: unknown): value is Plain {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** Keys come from data, so `constructor` must not find the prototype's. */
export function own<Value>(record: Readonly<Record<string, Value>> | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined
}

/** Assigns, with `__proto__` a key like any other. */
export function put(record: object, key: string, value: unknown): void {
  if (key !== '__proto__') (record as Plain)[key] = value
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true })
}

export function sameData(one: unknown, other: unknown): boolean {
  if (one === other) return true
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other) return false
  const keys = Object.keys(one)
  return (
    Array.isArray(one) === Array.isArray(other) &&
    keys.length === Object.keys(other).length &&
    keys.every((key) => Object.hasOwn(other, key) && sameData((one as Plain)[key], (other as Plain)[key]))
  )
}

/** Room for blocks at their deepest, three levels of JSON each, and for their values. */
const deepest = 320

/** Told the size of what is copied, in characters of JSON at the least. It throws to stop the copy. */
export type Meter = (characters: number) => void

/** Makes the error for a value that cannot be copied, from what is to be said after the value's name. */
type Refusal = (fault: string) => CmintError

export function refusalOf(name: string): Refusal {
  return (fault) => new CmintError('limit', `${name} ${fault}.`)
}

/** A deep copy that holds only what JSON can. */
export function copyData<Value>(value: Value, refusal = refusalOf('A value'), meter?: Meter): Value {
  return copyLevel(value, 0, refusal, meter) as Value
}

function copyLevel(value: unknown, depth: number, refusal: Refusal, meter?: Meter): unknown {
  meter?.(typeof value === 'string' ? value.length + 2 : 2)
  if (typeof value === 'string' || typeof value === 'boolean' || value === null) return value
  // Adding zero turns -0 into 0, as JSON does.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null
  if (typeof value === 'bigint') return String(value)
  if (typeof value !== 'object') return undefined
  if (depth > deepest) throw refusal('contains itself or is nested too deeply. Give data that JSON can hold')
  if (Array.isArray(value)) {
    const items: unknown[] = []
    for (const item of value) items.push(copyLevel(item, depth + 1, refusal, meter) ?? null)
    return items
  }
  const source = value as Plain
  if (typeof source.toJSON === 'function') return copyLevel(source.toJSON(), depth + 1, refusal, meter)
  const copy: Plain = {}
  for (const key of Object.keys(source)) {
    meter?.(key.length)
    const item = copyLevel(source[key], depth + 1, refusal, meter)
    if (item !== undefined) put(copy, key, item)
  }
  // Data under this key hides the method, so that every conversion to text or a number would throw.
  if (Object.hasOwn(copy, 'toString')) Object.defineProperty(copy, Symbol.toPrimitive, { value: () => String({}) })
  return copy
}
