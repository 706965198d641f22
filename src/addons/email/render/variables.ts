/** Custom properties, which many mail clients do not know. Each is resolved where it is declared, and then inherited. */
import { Html } from '../../../core.js'
import type { Applied } from './cascade.js'
import { Match } from './matching.js'
import type { Registration } from './sheet-rules.js'

export interface Resolved {
  /** What it is while no condition holds. Absent where a variable is undefined, in a cycle, or past a limit. */
  readonly text?: string
  /** No media query, state or template code changes it. */
  readonly isSure: boolean
}

/** These end variables that multiply one another. */
const [deepest, longest] = [64, 20_000]
const unknown: Resolved = { isSure: false }

export const usesVariables = (value: string): boolean => /var\(/i.test(value)

/** Two tokens that are put side by side must not become one. */
function join(left: string, right: string): string {
  const seam = left.slice(-1) + right.slice(0, 1)
  return /^(?:[^\s(,/*][^\s),/*]|\/\*)$/.test(seam) ? `${left} ${right}` : left + right
}

export class Variables {
  private readonly declared = new Map<string, Applied[]>()
  private readonly known = new Map<string, Resolved>()
  private readonly open: string[] = []
  private readonly cyclic = new Set<string>()

  /** `applied` goes from the weakest to the strongest. A declaration that `mayCopy` refuses has an unknown value. */
  constructor(
    applied: readonly Applied[],
    private readonly parent: Variables | undefined,
    private readonly registered: ReadonlyMap<string, Registration>,
    private readonly mayCopy: (applied: Applied) => boolean,
  ) {
    for (const each of applied) {
      const { property } = each.declaration
      if (!property.startsWith('--')) continue
      const rivals = (each.match !== Match.yes && this.declared.get(property)) || []
      rivals.push(each)
      this.declared.set(property, rivals)
    }
  }

  /** `value` with every `var()` replaced. */
  resolve(value: string, depth = 0): Resolved {
    if (!usesVariables(value)) return { text: value, isSure: true }
    if (depth > deepest) return unknown
    const outline = Html.css.outline(value)
    const calls = /(?<![\w-])var\(/gi
    let [text, at, isSure, isValid] = ['', 0, true, true]
    for (let call; (call = calls.exec(outline)); calls.lastIndex = at) {
      const comma = Html.css.seek(outline, ',)', calls.lastIndex)
      const close = Html.css.seek(outline, ')', comma)
      const name = Html.css.unescape(value.slice(calls.lastIndex, comma).trim())
      if (!/^--\S+$/.test(name) || text.length > longest) return unknown
      const found = this.valueOf(name, depth + 1)
      const used =
        found.text === undefined && comma < close
          ? this.resolve(value.slice(comma + 1, close).trim(), depth + 1)
          : found
      isSure &&= found.isSure && used.isSure
      isValid &&= used.text !== undefined
      text = join(join(text, value.slice(at, call.index)), used.text ?? '')
      at = close + 1
    }
    return { text: isValid ? join(text, value.slice(at)).trim() : undefined, isSure }
  }

  private valueOf(name: string, depth: number): Resolved {
    const known = this.known.get(name)
    if (known) return known
    if (this.open.includes(name)) {
      for (const each of this.open.slice(this.open.indexOf(name))) this.cyclic.add(each)
      // A condition may break the cycle.
      return unknown
    }
    this.open.push(name)
    const value = this.compute(name, depth)
    this.open.pop()
    this.known.set(name, value)
    return value
  }

  private compute(name: string, depth: number): Resolved {
    const { inherits = true, initial, isTyped = false } = this.registered.get(name) ?? {}
    const first: Resolved = { text: initial, isSure: true }
    const inherited = (): Resolved => this.parent?.valueOf(name, depth) ?? first
    const unset = (): Resolved => (inherits ? inherited() : first)
    const read = (applied: Applied): Resolved => {
      const { value } = applied.declaration
      const keyword = value.toLowerCase()
      if (keyword === 'revert-layer' || !this.mayCopy(applied)) return unknown
      if (/^(?:initial|inherit|unset|revert)$/.test(keyword))
        return keyword === 'initial' ? first : keyword === 'inherit' ? inherited() : unset()
      const { text, isSure } = this.resolve(value, depth)
      if (text === undefined || this.cyclic.has(name)) return { text: isTyped ? unset().text : undefined, isSure }
      // A browser checks a typed value, and computes it where it is declared.
      return { text, isSure: isSure && (!isTyped || text === initial) }
    }
    const rivals = this.declared.get(name) ?? []
    const always = rivals[0]?.match === Match.yes ? rivals[0] : undefined
    const base = always ? read(always) : unset()
    const agrees = (rival: Applied): boolean => {
      const { text, isSure } = rival === always ? base : read(rival)
      return isSure && text === base.text
    }
    return base.isSure && !rivals.every(agrees) ? { text: base.text, isSure: false } : base
  }
}
