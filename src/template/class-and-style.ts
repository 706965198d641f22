import { cssPropertyName, isCssValue, splitDeclarations } from '../html/css.js'
import { decodeAttribute } from '../html/nodes.js'
import { textOf } from './expression.js'

/** The class names of a string, an array, or an object of conditions. */
export function classesOf(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(classesOf)
  if (!value || value === true) return []
  if (typeof value !== 'object') return textOf(value).split(/\s+/).filter(Boolean)
  return Object.entries(value).flatMap(([names, isOn]) => (isOn ? classesOf(names) : []))
}

/** A document's blocks repeat the same few declarations thousands of times. */
const verdicts = new Map<string, boolean>()

function isDeclaration(name: string, value: string): boolean {
  if (!/^[\w-]+$/.test(name) || /^(?:!important)?$/.test(value)) return false
  const declaration = `${name}:${value}`
  const verdict = verdicts.get(declaration) ?? (isCssValue(value) && isCssValue(declaration))
  if (verdicts.size >= 1000) verdicts.clear()
  if (declaration.length < 200) verdicts.set(declaration, verdict)
  return verdict
}

/** The CSS of a string, an array or an object, without the declarations that are empty or would not stay in place. */
export function styleOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(styleOf).reduce(joinStyles, '')
  if (typeof value === 'string') {
    // The splitter reads entities, so an ampersand is hidden from it as one.
    return splitDeclarations(value.replaceAll('&', '&amp;'))
      .map(decodeAttribute)
      .filter((declaration) => {
        const [, name = '', text = ''] = /^([^:]*):([^]*?);?$/.exec(declaration) ?? []
        return isDeclaration(name.trim(), text.trim())
      })
      .join('')
      .trim()
  }
  if (!value || typeof value !== 'object') return ''
  const declarations: string[] = []
  for (const [key, given] of Object.entries(value)) {
    const name = cssPropertyName(key)
    for (const item of Array.isArray(given) ? given : [given]) {
      const text = typeof item === 'string' || typeof item === 'number' ? String(item).trim() : ''
      if (isDeclaration(name, text)) declarations.push(`${name}: ${text};`)
    }
  }
  return declarations.join(' ')
}

/** `first` may be an attribute's source, in which a last semicolon can belong to an entity. */
export function joinStyles(first: string, second: string): string {
  if (!second || !first.trim()) return second || first
  const ended = /(?<!&#?\w+);\s*$/.test(first) ? first : `${first.trimEnd()};`
  return /\s$/.test(ended) ? ended + second : `${ended} ${second}`
}
