import { CmintError } from '../errors/cmint-error.js'
import { lineAndColumn } from '../html/nodes.js'
import { limits, tooLarge } from './limits.js'

export function parseJson(source: string): unknown {
  // A character takes one to three bytes, so only a length between the two bounds needs counting.
  if (source.length > limits.bytes) throw tooLarge()
  if (source.length * 3 > limits.bytes && new TextEncoder().encode(source).length > limits.bytes) throw tooLarge()
  const json = source.replace(/^\ufeff/, '')
  try {
    return JSON.parse(json)
  } catch (cause) {
    const offset = faultIn(json)
    const place = lineAndColumn(json, offset)
    const found =
      offset < json.length ? `unexpected ${JSON.stringify(json.slice(offset, offset + 12))}` : 'it ends too soon'
    throw new CmintError(
      'invalid-json',
      `The document is not valid JSON at line ${place.line}, column ${place.column}: ${found}. Correct it there, or restore an earlier copy.`,
      { cause, place },
    )
  }
}

/** The offset of the first fault. Engines word their messages differently, and some give no position. */
function faultIn(json: string): number {
  let at = 0
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at
    if (!pattern.test(json)) return false
    at = pattern.lastIndex
    return true
  }
  const takeMark = (mark: string): boolean => take(/[ \t\r\n]*/y) && json[at] === mark && ++at > 0
  const takeString = (): boolean => {
    while (take(/[ !#-[\]-\uffff]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y));
    return take(/"/y)
  }
  const closers: string[] = []
  for (;;) {
    if (closers.at(-1) === '}' && !(takeMark('"') && takeString() && takeMark(':'))) return at
    const closer = takeMark('{') ? '}' : takeMark('[') ? ']' : undefined
    if (closer && !takeMark(closer)) {
      closers.push(closer)
      continue
    }
    const scalar = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y
    if (!closer && !(takeMark('"') ? takeString() : take(scalar))) return at
    while (takeMark(closers.at(-1) ?? '')) closers.pop()
    if (closers.length === 0 || !takeMark(',')) return at
  }
}
