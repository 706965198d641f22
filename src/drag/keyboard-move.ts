const moveKeys = ['ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight', 'Home', 'End'] as const

export type MoveKey = (typeof moveKeys)[number]

/** What is said about a move, the same wherever one is made. */
export const movePhrases = {
  instructions: 'Press Space to pick up, the arrow keys to move, Space to drop and Escape to cancel.',
  pickedUp: 'Picked up {name}, position {position} of {count} in {region}',
  position: '{name}, position {position} of {count} in {region}',
  dropped: 'Dropped {name}, position {position} of {count} in {region}',
  cancelled: 'Move cancelled. {name} stays at position {position} of {count} in {region}',
} as const

export interface KeyboardMove<Slot> {
  /** Has focus. The move is cancelled when it loses it. */
  readonly control: HTMLElement
  readonly start: Slot
  /** Undefined where there is no further to go. */
  step(from: Slot, key: MoveKey): Slot | undefined
  /** Called after every step, also one that went nowhere, so that each key gets an answer. */
  show(slot: Slot): void
  /** Called once. No slot means that the move was cancelled. */
  onEnd(slot?: Slot): void
}

/** Takes the keyboard until the thing that was picked up is dropped. Returns a cancel that is safe at any time. */
export function startKeyboardMove<Slot>(move: KeyboardMove<Slot>): () => void {
  const listening = new AbortController()
  const options = { capture: true, signal: listening.signal }
  let slot = move.start

  const end = (chosen?: Slot): void => {
    if (listening.signal.aborted) return
    listening.abort()
    move.onEnd(chosen)
  }
  const onKey = (event: KeyboardEvent): void => {
    if (['Shift', 'Control', 'Alt', 'Meta', 'CapsLock', 'Insert'].includes(event.key)) return
    if (event.key === 'Tab' || event.ctrlKey || event.metaKey) return end()
    event.preventDefault()
    event.stopPropagation()
    const key = moveKeys.find((candidate) => candidate === event.key)
    if (key) move.show((slot = move.step(slot, key) ?? slot))
    else if (event.key === 'Escape') end()
    else if ((event.key === ' ' || event.key === 'Enter') && !event.repeat) end(slot)
  }

  const { ownerDocument } = move.control
  ownerDocument.addEventListener('keydown', onKey, options)
  ownerDocument.addEventListener('pointerdown', () => end(), options)
  // A control that is moved in the page loses focus for a moment, and its owner gives it back.
  const stillFocused = (): boolean => (move.control.getRootNode() as Document).activeElement === move.control
  move.control.addEventListener('blur', () => queueMicrotask(() => stillFocused() || end()), options)
  return () => end()
}
