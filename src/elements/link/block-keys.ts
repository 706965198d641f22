import { repeatable } from './add-another.js'
import { deleteBlock, duplicateBlock, type Actor } from './block-actions.js'
import { shortcutLetter } from './shortcuts.js'

/** The keys that act on a block, wherever it has focus. Returns whether the key was one. */
export function handleBlockKey(event: KeyboardEvent, actor: Actor, id: string): boolean {
  const { key, altKey, ctrlKey, metaKey, shiftKey } = event
  const { link } = actor
  if (event.defaultPrevented || link.state?.readonly) return false
  const plain = !altKey && !ctrlKey && !metaKey && !shiftKey
  const another = key === '+' && !ctrlKey && !metaKey && repeatable(link.state?.document, id)[0]
  if (another) duplicateBlock(actor, another)
  else if (plain && (key === 'Delete' || key === 'Backspace')) {
    // A key held down to clear a field must not run on through the document.
    if (!event.repeat) deleteBlock(actor, id)
  } else if (shortcutLetter(event) === 'd' && !shiftKey) duplicateBlock(actor, id)
  else if (altKey && (key === 'ArrowUp' || key === 'ArrowDown')) {
    link.request({ type: 'nudge', id, forward: key === 'ArrowDown' })
  } else if (plain && key === ' ') link.request({ type: 'pickUp', id, control: event.target as HTMLElement })
  else return false
  event.preventDefault()
  return true
}
