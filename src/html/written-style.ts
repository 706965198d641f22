import { cssPropertyName } from './css.js'
import { escapeAttribute } from './escape.js'
import { decodeAttribute } from './nodes.js'
import { nestingOf } from './nesting.js'
import { parseStyle, splitDeclarations, winnerIn, type CssDeclaration } from './read-css.js'

const rawStyles = new WeakMap<Element, string | null>()

/** The `style` attribute as it should be written; null when absent, undefined when the element is not tracked. */
export function writtenStyle(element: Element): string | null | undefined {
  return rawStyles.get(element)
}

/** The declaration in one of `splitDeclarations`' pieces, if it sets `property` and holds no half of a template block. */
export function editableIn(piece: string, property: string): CssDeclaration | undefined {
  const [found] = parseStyle(piece)
  const isNamed = found?.property === (property.startsWith('--') ? property : property.toLowerCase())
  return isNamed &&
    nestingOf(piece).unmatched.length === 0 &&
    !piece
      .slice(0, found.start)
      .replace(/\/\*[^]*/, '')
      .trim()
    ? found
    : undefined
}

/** Replaces the last declaration of `name` where it stands, or appends one. An empty value removes them all. */
function withProperty(raw: string, name: string, value: string): string {
  const pieces = splitDeclarations(raw)
  if (!value)
    return pieces
      .filter((piece) => !editableIn(piece, name))
      .join('')
      .trim()
  const index = pieces.findLastIndex((piece) => editableIn(piece, name))
  const piece = pieces[index] ?? ''
  const found = editableIn(piece, name)
  const ended = decodeAttribute(raw).trimEnd().endsWith(';') ? `${raw.trimEnd()} ` : `${raw.trimEnd()}; `
  if (!found) return `${raw.trim() && ended}${name}: ${value};`
  return pieces.with(index, piece.slice(0, found.valueStart) + value + piece.slice(found.end)).join('')
}

/**
 * Gives an element a `style` that edits the attribute's text. A browser's own would drop `mso-` rules and turn hex
 * colours into `rgb()`, so the same hook would give other bytes there than in Node.
 */
export function keepStyleAsWritten(element: Element, raw: string | null, quote: '"' | "'" = '"'): void {
  const nativeStyle = (element as HTMLElement).style
  const read = (): string => rawStyles.get(element) ?? ''
  const bare = (css: string): string => css.trim().replace(/;$/, '')
  let isMirroring = false
  const write = (next: string): void => {
    rawStyles.set(element, bare(next) === bare(raw ?? '') ? raw : next)
    // Selectors and `outerHTML` read the native style; linkedom's calls `setAttribute`.
    isMirroring = true
    nativeStyle.cssText = decodeAttribute(next)
    isMirroring = false
  }
  const writeText = (css: unknown): void => {
    if (!isMirroring) write(escapeAttribute(String(css ?? ''), quote))
  }
  const declared = (name: string): CssDeclaration | undefined => winnerIn(parseStyle(read()), name)
  const methods = {
    getPropertyValue: (name: string) => declared(name)?.value ?? '',
    getPropertyPriority: (name: string) => (declared(name)?.important ? 'important' : ''),
    setProperty(name: string, value: unknown, priority?: string): void {
      const text = escapeAttribute(String(value ?? ''), quote)
      if (text || declared(name)) write(withProperty(read(), name, text && priority ? `${text} !important` : text))
    },
    removeProperty(name: string): string {
      const value = methods.getPropertyValue(name)
      methods.setProperty(name, '')
      return value
    },
  }
  const style = new Proxy(methods, {
    get(_, key) {
      if (typeof key !== 'string' || key in methods) return Reflect.get(methods, key)
      if (key === 'cssText') return decodeAttribute(read())
      const names = parseStyle(read()).map(({ property }) => property)
      if (key === 'length') return names.length
      return /^\d+$/.test(key) ? names[Number(key)] : methods.getPropertyValue(cssPropertyName(key))
    },
    set(_, key, value) {
      if (key === 'cssText') writeText(value)
      else methods.setProperty(cssPropertyName(String(key)), value)
      return true
    },
  })

  const { getAttribute, setAttribute, removeAttribute } = element
  const isStyle = (name: string): boolean => !isMirroring && name.toLowerCase() === 'style'
  rawStyles.set(element, raw)
  Object.defineProperty(element, 'style', { get: () => style, set: writeText })
  Object.assign(element, {
    getAttribute(name: string): string | null {
      if (!isStyle(name)) return getAttribute.call(element, name)
      return rawStyles.get(element) === null ? null : decodeAttribute(read())
    },
    setAttribute(name: string, value: string): void {
      if (!isStyle(name)) return setAttribute.call(element, name, value)
      writeText(value)
    },
    removeAttribute(name: string): void {
      removeAttribute.call(element, name)
      if (isStyle(name)) rawStyles.set(element, null)
    },
  })
}
