import { redo, undo } from 'prosemirror-history'
import type { Attrs, Mark, Node } from 'prosemirror-model'
import type { Command, EditorState } from 'prosemirror-state'
import { blocksOfText, insertBlocks } from './clipboard/insert.js'
import { marksForTyping } from './editing/typing.js'
import { regionOf } from './region.js'
import { allExtensions } from './text-registry.js'
import { buttonsOf, panelButtons } from './toolbar-entries.js'

/** Each returns whether it applied. */
export type TextCommands = Record<string, (...values: unknown[]) => boolean>

/** Replaces the selection with plain text. */
export const insertText =
  (text: string): Command =>
  (state, dispatch) => {
    dispatch?.(insertBlocks(state, blocksOfText(state, text), true).setMeta('uiEvent', 'insert').scrollIntoView())
    return true
  }

/** Every extension's commands, given to `run`. Those of a format that the region does not allow do not apply. */
export function textCommands(run: (command: Command) => boolean): TextCommands {
  const all: TextCommands = {
    undo: () => run(undo),
    redo: () => run(redo),
    insertText: (text) => run(insertText(String(text ?? ''))),
  }
  for (const { name: owner, commands = {} } of allExtensions().toReversed()) {
    const allowed = (state: EditorState): boolean => regionOf(state).extensions.some(({ name }) => name === owner)
    for (const [name, make] of Object.entries(commands)) {
      all[name] = (...values) => run((state, ...rest) => allowed(state) && make(...(values as never[]))(state, ...rest))
    }
  }
  return all
}

/** Whether the whole selection has a mark, or lies in a node, with these attrs. A button's name works too. */
export function isActive(state: EditorState, name: string | undefined, attrs: Attrs = {}): boolean {
  const wanted = Object.entries(attrs)
  const button = panelButtons(buttonsOf(allExtensions())).find((each) => each.name === name)
  if (button?.isActive && wanted.length === 0) return button.isActive(state)
  const matches = (item: Node | Mark): boolean =>
    (name === undefined || item.type.name === name) &&
    wanted.every(([key, value]) => item.attrs[key === 'textAlign' ? 'align' : key] === value)
  const { empty, $from, ranges } = state.selection
  if (empty) {
    const around = Array.from({ length: $from.depth }, (_, depth) => $from.node(depth + 1))
    return [...around, ...marksForTyping(state)].some(matches)
  }
  let found = false
  let missed = false
  for (const range of ranges) {
    state.doc.nodesBetween(range.$from.pos, range.$to.pos, (node) => {
      const has = [node, ...node.marks].some(matches)
      found ||= has
      missed ||= !has && node.isLeaf && !node.type.spec.linebreakReplacement
      return !has
    })
  }
  return found && !missed
}
