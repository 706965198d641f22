import MagicString from 'magic-string'

/**
 * Prototype.js replaces built-ins for the whole page: its `Array.from` takes no iterable and no mapper, an array's
 * `entries()` gives no indices, `remove()` throws for an element with no parent, and before 1.7 an array's `toJSON`
 * gives a string. The page relies on those, so the script calls these instead and restores nothing.
 */
const standIns = `
export function arrayFrom(items, map) {
  const array = items[Symbol.iterator] ? [...items] : [...Array.prototype.values.call(items)]
  return map ? array.map((item, index) => map(item, index)) : array
}
export const entries = (list) => (Array.isArray(list) ? list.map((item, index) => [index, item]).values() : list?.entries())
export const remove = (target) => (target?.nodeType ? void target.parentNode?.removeChild(target) : target?.remove())
function keepArray(key, value) {
  return Array.isArray(this[key]) ? this[key] : value
}
export const stringify = (value, replacer, space) => JSON.stringify(value, replacer ?? ([].toJSON && keepArray), space)
`
const standInsId = '\0stand-ins'
const functions = new Map([
  ['Array.from', 'arrayFrom'],
  ['JSON.stringify', 'stringify'],
])
const methods = ['entries', 'remove']

function* methodCalls(node) {
  if (node.type === 'CallExpression' && node.callee.type === 'MemberExpression' && !node.callee.computed) yield node
  for (const child of Object.values(node)) if (child && typeof child === 'object') yield* methodCalls(child)
}

/** A Rollup plugin that keeps a script, with its libraries, off the built-ins that an old page may have replaced. */
export function avoidReplacedBuiltIns() {
  return {
    name: 'avoid-replaced-built-ins',
    resolveId: (id) => (id === standInsId ? id : null),
    load: (id) => (id === standInsId ? standIns : null),
    transform(code, id) {
      if (id === standInsId || !/Array\.from|JSON\.stringify|\.(entries|remove)\(\)/.test(code)) return null
      const text = new MagicString(code)
      for (const call of methodCalls(this.parse(code))) {
        const { object, property, start, end } = call.callee
        const standIn = functions.get(`${object.name}.${property.name}`)
        if (standIn) text.update(start, end, `standIns.${standIn}`)
        else if (methods.includes(property.name) && call.arguments.length === 0 && object.type !== 'Super') {
          const dot = code.lastIndexOf(call.callee.optional ? '?.' : '.', property.start)
          text.appendRight(start, `standIns.${property.name}(`).update(dot, call.end, ')')
        }
      }
      if (!text.hasChanged()) return null
      text.append(`\nimport * as standIns from ${JSON.stringify(standInsId)}`)
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) }
    },
  }
}
