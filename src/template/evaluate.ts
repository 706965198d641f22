import { wordSet } from '../html/nodes.js'
import { readsAuthorsData, type Syntax } from './syntax-tree.js'

/** The values in scope, by name. */
export type Names = Readonly<Record<string, unknown>>

/** Applied to each of an author's strings before the expression joins it to others. */
export type Confine = (text: string) => string

const forbiddenKeys = wordSet('constructor __proto__ prototype')

/** Methods of strings, numbers and arrays that change nothing and reach nothing else. */
const methods = wordSet(`
  at charAt charCodeAt codePointAt concat endsWith every filter find findIndex findLast findLastIndex flat flatMap
  includes indexOf join lastIndexOf localeCompare map match normalize padEnd padStart reduce repeat replace replaceAll
  search slice some split startsWith substr substring toExponential toFixed toLocaleLowerCase toLocaleString
  toLocaleUpperCase toLowerCase toPrecision toReversed toSorted toString toUpperCase trim trimEnd trimStart`)

/* Operands are typed as numbers only to satisfy the compiler; JavaScript's own coercions apply. */
const unary: Record<string, (a: number) => unknown> = { '!': (a) => !a, '-': (a) => -a, '+': (a) => +a, '~': (a) => ~a }

const binary: Record<string, (a: number, b: number) => unknown> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  /* eslint-disable eqeqeq -- templates have JavaScript's loose comparisons */
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  /* eslint-enable eqeqeq */
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '>>>': (a, b) => a >>> b,
}

/** An own property, so that nothing inherited can be reached. */
export function member(object: unknown, key: string): unknown {
  if (object === null || object === undefined || typeof object === 'function' || forbiddenKeys.has(key))
    return undefined
  return Object.hasOwn(object, key) ? (object as Names)[key] : undefined
}

function methodOf(object: unknown, key: string): unknown {
  const hasMethods = typeof object === 'string' || typeof object === 'number' || Array.isArray(object)
  return hasMethods && methods.has(key) ? (object as unknown as Names)[key] : member(object, key)
}

function confineAll(value: unknown, confine: Confine): unknown {
  if (Array.isArray(value)) return value.map((item) => confineAll(item, confine))
  return typeof value === 'string' ? confine(value) : value
}

export function evaluate(root: Syntax, names: Names, ownKeys: readonly string[], confine?: Confine): unknown {
  const keyOf = (key: Syntax, computed: boolean): string =>
    !computed && key.type === 'Identifier' ? key.name : String(run(key, false))

  /** `joined` is true where the value becomes part of a longer string. */
  const run = (node: Syntax, joined: boolean): unknown => {
    switch (node.type) {
      case 'Literal':
        return node.value
      case 'Identifier':
      case 'MemberExpression': {
        const value =
          node.type === 'Identifier'
            ? member(names, node.name)
            : member(run(node.object, false), keyOf(node.property, node.computed))
        return joined && confine && readsAuthorsData(node, ownKeys) ? confineAll(value ?? '', confine) : value
      }
      case 'CallExpression': {
        const { callee } = node
        const isMethod = callee.type === 'MemberExpression'
        const key = isMethod ? keyOf(callee.property, callee.computed) : 'The value'
        const object = isMethod ? run(callee.object, true) : undefined
        if (isMethod && (object === null || object === undefined)) return undefined
        const target = isMethod ? methodOf(object, key) : run(callee, false)
        if (typeof target !== 'function') throw new Error(`${key} is not a function that a template may call.`)
        const values = node.arguments.map((argument) => run(argument, true))
        return Reflect.apply(target, object, values)
      }
      case 'UnaryExpression':
        return unary[node.operator]?.(run(node.argument, false) as number)
      case 'BinaryExpression': {
        const { operator, left, right } = node
        if (operator === '&&') return run(left, joined) && run(right, joined)
        if (operator === '||') return run(left, joined) || run(right, joined)
        if (operator === '??') return run((run(left, false) ?? null) === null ? right : left, joined)
        return binary[operator]?.(run(left, operator === '+') as number, run(right, operator === '+') as number)
      }
      case 'ConditionalExpression':
        return run(run(node.test, false) ? node.consequent : node.alternate, joined)
      case 'ArrayExpression':
        return node.elements.map((element) => run(element, joined))
      case 'ObjectExpression':
        return Object.fromEntries(node.properties.map((it) => [keyOf(it.key, it.computed), run(it.value, joined)]))
      case 'TemplateLiteral':
        return node.quasis
          .map(({ value }, index) => {
            const expression = node.expressions[index]
            return expression ? `${value.cooked}${String(run(expression, true))}` : value.cooked
          })
          .join('')
    }
  }
  return run(root, false)
}
