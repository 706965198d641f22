import type { Command } from '../../document/commands.js'

/** The letter of a Ctrl or Cmd shortcut. A layout without Latin letters goes by the key's position. */
export function shortcutLetter(event: KeyboardEvent): string | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.isComposing) return undefined
  return /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : /^Key([A-Z])$/.exec(event.code)?.[1]?.toLowerCase()
}

interface Receiver {
  send(command: Command): unknown
  request(request: { type: 'save' }): void
}

/** The shortcuts that work wherever focus is. Returns whether the key was one. */
export function handleShortcut(event: KeyboardEvent, receiver: Receiver): boolean {
  if (event.defaultPrevented) return false
  const letter = shortcutLetter(event)
  if (letter === 'z') receiver.send({ type: event.shiftKey ? 'redo' : 'undo' })
  else if (letter === 'y' && event.ctrlKey) receiver.send({ type: 'redo' })
  else if (letter === 's' && !event.shiftKey) receiver.request({ type: 'save' })
  else return false
  event.preventDefault()
  return true
}
