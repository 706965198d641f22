import { Braces } from 'lucide'
import type { Node } from 'prosemirror-model'
import { Plugin, type Command } from 'prosemirror-state'
import { Decoration, DecorationSet } from 'prosemirror-view'
import type { TextButton, TextExtension } from '../../core.js'
import { languages, nameOf, tokensOf, type Token } from './languages.js'

/** An edit makes new nodes only of the blocks that it changes, so only those are highlighted again. */
const known = new WeakMap<Node, readonly Token[]>()

function decorate(doc: Node): DecorationSet {
  const decorations: Decoration[] = []
  doc.descendants((node, position) => {
    if (node.type.name !== 'codeBlock') return !node.isTextblock
    const tokens = known.get(node) ?? tokensOf(node.textContent, node.attrs.language) ?? []
    known.set(node, tokens)
    let from = position + 1
    for (const { text, classes } of tokens) {
      if (classes) decorations.push(Decoration.inline(from, from + text.length, { class: classes }))
      from += text.length
    }
    return false
  })
  return DecorationSet.create(doc, decorations)
}

const colours = {
  '#c026d3': 'keyword name selector-tag doctag',
  '#16a34a': 'string regexp',
  '#ea580c': 'number literal symbol variable template-variable',
  '#2563eb': 'title section selector-class selector-id',
  '#0891b2': 'attr attribute built_in type meta',
  '#808890': 'comment',
}

/** Each colour leans towards the block's own, so that it shows on a light and on a dark ground. A page's theme wins. */
const css = Object.entries(colours)
  .map(([colour, kinds]) => {
    const classes = kinds.split(' ').map((kind) => `.hljs-${kind}`)
    return `:where([data-cm-text] pre :is(${classes.join()})) { color: color-mix(in oklab, ${colour} 75%, currentColor) }`
  })
  .join('\n')

export const codeHighlighting: TextExtension = {
  name: 'codeHighlighting',
  css,
  plugins() {
    const plugin: Plugin<DecorationSet> = new Plugin({
      state: {
        init: (_, { doc }) => decorate(doc),
        apply: ({ docChanged, doc }, decorations) => (docChanged ? decorate(doc) : decorations),
      },
      props: { decorations: (state) => plugin.getState(state) },
    })
    return [plugin]
  },
}

/** Gives the code block a menu that sets its language, or makes a block in that language. */
export function withLanguageMenu(codeBlock: TextExtension): TextExtension {
  const setCodeBlock = codeBlock.commands?.setCodeBlock as (attrs: { language: string | null }) => Command
  const choice = (label: string, language: string | null): TextButton => {
    const isActive: TextButton['isActive'] = ({ selection }) => {
      const { type, attrs } = selection.$from.parent
      return type.name === 'codeBlock' && (nameOf(attrs.language) ?? attrs.language) === language
    }
    const action: Command = (state, dispatch) => isActive(state) || setCodeBlock({ language })(state, dispatch)
    return { name: `code${language ?? 'plain'}`, label, action, isActive }
  }
  const buttons = [choice('Plain text', null), ...languages.map(({ label, names }) => choice(label, names[0]))]
  const menu: TextButton = {
    name: 'codelanguage',
    label: 'Code language',
    icon: Braces,
    action: { kind: 'menu', buttons },
  }
  return { ...codeBlock, buttons: [...(codeBlock.buttons ?? []), menu] }
}
