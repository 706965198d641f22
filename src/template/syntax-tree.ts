import objectPlugin from '@jsep-plugin/object'
import templatePlugin from '@jsep-plugin/template'
import jsep from 'jsep'

/** The part of JavaScript that templates may use. */
export type Syntax =
  | { type: 'Literal'; value: unknown }
  | { type: 'Identifier'; name: string }
  | { type: 'MemberExpression'; object: Syntax; property: Syntax; computed: boolean }
  | { type: 'CallExpression'; callee: Syntax; arguments: Syntax[] }
  | { type: 'UnaryExpression'; operator: string; argument: Syntax }
  | { type: 'BinaryExpression'; operator: string; left: Syntax; right: Syntax }
  | { type: 'ConditionalExpression'; test: Syntax; consequent: Syntax; alternate: Syntax }
  | { type: 'ArrayExpression'; elements: Syntax[] }
  | { type: 'ObjectExpression'; properties: Property[] }
  | { type: 'TemplateLiteral'; quasis: { value: { cooked: string } }[]; expressions: Syntax[] }

interface Property {
  key: Syntax
  value: Syntax
  computed: boolean
}

function operandsOf(node: Syntax): Syntax[] {
  switch (node?.type) {
    case 'Literal':
    case 'Identifier':
      return []
    case 'MemberExpression':
      return node.computed ? [node.object, node.property] : [node.object]
    case 'CallExpression':
      return [node.callee, ...node.arguments]
    case 'UnaryExpression':
      return [node.argument]
    case 'BinaryExpression':
      return [node.left, node.right]
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate]
    case 'ArrayExpression':
      return node.elements
    case 'ObjectExpression':
      return node.properties.flatMap(({ key, value, computed }) => (computed ? [key, value] : [value]))
    case 'TemplateLiteral':
      return node.expressions
    default:
      throw new Error('It is not a single expression of the template language')
  }
}

/** The names that an expression reads. Throws on syntax that templates do not have. */
export function namesIn(node: Syntax): string[] {
  if (node?.type === 'Identifier') return node.name === 'undefined' ? [] : [node.name]
  return operandsOf(node).flatMap(namesIn)
}

/** Whether anything in the expression may come from stored data, as all but the `ownKeys` of `config` may. */
export function readsAuthorsData(node: Syntax, ownKeys: readonly string[]): boolean {
  if (node.type === 'Identifier') return node.name !== 'undefined'
  if (node.type === 'MemberExpression' && node.object.type === 'Identifier' && node.object.name === 'config') {
    return node.computed || !ownKeys.includes((node.property as { name: string }).name)
  }
  return operandsOf(node).some((operand) => readsAuthorsData(operand, ownKeys))
}

export function parseSyntax(source: string): Syntax {
  // jsep ignores a plugin that it already has.
  jsep.plugins.register(objectPlugin, templatePlugin)
  return jsep(source) as unknown as Syntax
}
