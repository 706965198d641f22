import MagicString from 'magic-string'
import ts from 'typescript'

function descendants(node, found = []) {
  found.push(node)
  ts.forEachChild(node, (child) => void descendants(child, found))
  return found
}

const isPlainlyPrivate = ({ name, modifiers }) =>
  name && modifiers?.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword) && !modifiers.some(ts.isDecorator)

/**
 * A Rollup plugin that shortens the names of private members, which a minifier must leave alone. TypeScript has made sure
 * that only their class uses them. A member keeps its name if it is decorated, or reached other than as `this.name`.
 */
export function shortPrivateNames() {
  return {
    name: 'short-private-names',
    transform(code, id) {
      if (!id.endsWith('.ts') || !code.includes('private ')) return null
      const text = new MagicString(code)
      for (const owner of descendants(ts.createSourceFile(id, code, ts.ScriptTarget.Latest, true)).filter(
        ts.isClassLike,
      )) {
        // The initials of its base keep a class's names apart from those that it inherits.
        const base = owner.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]
        const prefix = `$${base?.expression.getText().replace(/^LitElement$|[^A-Z]/g, '') ?? ''}`
        const nodes = descendants(owner)
        const names = new Set(owner.members.filter(isPlainlyPrivate).map(({ name }) => name.text))
        for (const [index, name] of [...names].entries()) {
          const uses = nodes.filter((node) => ts.isPropertyAccessExpression(node) && node.name.text === name)
          const isBound = nodes.some(
            (node) => ts.isBindingElement(node) && (node.propertyName ?? node.name).text === name,
          )
          const isIndexed = nodes.some(
            (node) => ts.isElementAccessExpression(node) && node.expression.getText() === 'this',
          )
          if (isBound || isIndexed || uses.some(({ expression }) => expression.getText() !== 'this')) continue
          const declarations = owner.members.filter((member) => member.name?.text === name)
          for (const node of [...declarations, ...uses])
            text.update(node.name.getStart(), node.name.end, prefix + index.toString(36))
        }
      }
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) }
    },
  }
}
