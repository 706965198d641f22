import type { Command } from '../../document/commands.js'
import { registry } from '../../registry/registry.js'
import type { Request } from './editor-state.js'

/** The letter of a Ctrl or Cmd shortcut. A layout without Latin letters goes by the key's position. */
export function shortcutLetter(event: KeyboardEvent): string | undefined {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.isComposing) return undefined
  return /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : /^Key([A-Z])$/.exec(event.code)?.[1]?.toLowerCase()
}

interface Receiver {
  readonly selected?: string | null
  send(command: Command): unknown
  request(request: Request): void
}

/** Escape leads from the panels back to the selected block, unless it has a search to clear. */
function leavesPanel(event: KeyboardEvent): boolean {
  const path = event.composedPath() as Partial<HTMLInputElement>[]
  if (event.key !== 'Escape' || event.isComposing || (path[0]?.type === 'search' && path[0].value)) return false
  const added = registry.panels.all().map(({ tag }) => tag)
  return path.some(
    ({ localName = '' }) => /^cm-(?:palette|outline|inspector|stage)$/.test(localName) || added.includes(localName),
  )
}

/** The shortcuts that work wherever focus is. Returns whether the key was one. */
export function handleShortcut(event: KeyboardEvent, receiver: Receiver): boolean {
  if (event.defaultPrevented) return false
  const letter = shortcutLetter(event)
  if (letter === 'z') receiver.send({ type: event.shiftKey ? 'redo' : 'undo' })
  else if (letter === 'y' && event.ctrlKey) receiver.send({ type: 'redo' })
  else if (letter === 's' && !event.shiftKey) receiver.request({ type: 'save' })
  else if (event.key === '/' && (event.ctrlKey || event.metaKey)) {
    receiver.request({ type: 'help', fromStage: event.view !== window })
  } else if (receiver.selected && leavesPanel(event)) {
    receiver.request({ type: 'select', id: receiver.selected, scroll: true, focus: true })
  } else return false
  event.preventDefault()
  return true
}
