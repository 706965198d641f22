import { Minus } from 'lucide'
import { Selection, type Command, type Transaction } from 'prosemirror-state'
import { blockRule } from '../editing/input-rules.js'
import type { TextExtension } from '../extension.js'
import { attrsForCopy } from '../source/tags.js'

/** The rule goes after the selection and replaces nothing. The caret ends up on the line below it. */
function insertRule(transaction: Transaction): boolean {
  const { $to } = transaction.selection
  const { parent, parentOffset } = $to
  const { schema } = parent.type
  const rule = schema.node('horizontalRule')
  const inText = parent.isTextblock
  const holder = inText ? $to.node(-1) : parent
  if (!holder.type.contentMatch.matchType(rule.type)) return false
  let position = $to.pos
  if (inText && parentOffset === 0) position = $to.before()
  else if (inText && (parentOffset === parent.content.size || parent.type.spec.code)) position = $to.after()
  else if (inText) transaction.split(position++, 1, [{ type: parent.type, attrs: attrsForCopy(parent) }])
  const hasLine = transaction.doc.resolve(position).nodeAfter?.isTextblock
  transaction.insert(position, hasLine ? rule : [rule, schema.node('paragraph')])
  transaction.setSelection(Selection.near(transaction.doc.resolve(position + 1))).scrollIntoView()
  return true
}

const setHorizontalRule: Command = ({ tr }, dispatch) => {
  if (insertRule(tr)) dispatch?.(tr)
  return tr.docChanged
}

export const horizontalRule: TextExtension = {
  name: 'horizontalRule',
  node: { group: 'block' },
  html: { tags: ['hr'], write: () => ({ tag: 'hr' }) },
  suits: ({ inline }) => !inline,
  commands: { setHorizontalRule: () => setHorizontalRule },
  // Some keyboards make a dash of two hyphens.
  inputRules: [blockRule(/^(?:---|—-|___\s|\*\*\*\s)$/, insertRule)],
  buttons: [{ name: 'hr', label: 'Horizontal line', icon: Minus, action: setHorizontalRule }],
}
