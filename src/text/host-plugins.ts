import { history, redo, undo } from 'prosemirror-history'
import { keymap } from 'prosemirror-keymap'
import { Plugin, type Command } from 'prosemirror-state'
import type { EditorView } from 'prosemirror-view'
import { placeholderPlugin } from './editing/styles.js'
import type { TextButton } from './extension.js'
import type { TextOptions, TextView } from './text-view.js'
import { buttonsOf, panelButtons } from './toolbar-entries.js'

/** What ties a text to the element around it: the history, the keys of the buttons, Escape and the placeholder. */
export function hostPlugins(text: TextView, { onUndo, onRedo, onLeave, placeholder }: TextOptions): Plugin[] {
  const travel = (own: Command, owners?: () => void) => (): boolean => {
    text.endTyping()
    if (owners) owners()
    else text.run(own)
    return true
  }
  const [back, forward] = [travel(undo, onUndo), travel(redo, onRedo)]
  const shortcut = (button: TextButton): [string, Command][] => {
    const { shortcut: key, action } = button
    return key ? [[key, () => (typeof action === 'function' ? text.run(action) : text.notify(button))]] : []
  }
  const beforeinput = (_: EditorView, event: InputEvent): void => {
    if (!event.inputType.startsWith('history')) return
    event.preventDefault()
    if (event.inputType === 'historyUndo') back()
    else forward()
  }
  // ProseMirror would cancel Escape, and a dialog around the text would not close.
  const keydown = (_: EditorView, event: KeyboardEvent): boolean => event.key === 'Escape' && !onLeave
  const buttons = panelButtons([...buttonsOf(text.region.extensions), ...text.region.buttons.flat()])
  return [
    keymap({
      ...Object.fromEntries(buttons.flatMap(shortcut)),
      'Mod-z': back,
      'Mod-Shift-z': forward,
      'Mod-Shift-Z': forward,
      'Mod-y': forward,
      'Alt-F10': () => text.notify('toolbar'),
      Escape: () => {
        onLeave?.()
        return true
      },
    }),
    new Plugin({ props: { handleDOMEvents: { beforeinput, keydown } } }),
    ...(onUndo ? [] : [history()]),
    ...(placeholder ? [placeholderPlugin(placeholder)] : []),
  ]
}
