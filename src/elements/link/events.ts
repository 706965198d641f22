import type { Command, Outcome } from '../../document/commands.js'
import type { EditorState, Request } from './editor-state.js'

/** Fires an event that bubbles out of shadow roots. Returns false if it was cancelled. */
export function emit(target: EventTarget, type: string, detail?: unknown, cancelable = false): boolean {
  return target.dispatchEvent(new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }))
}

/**
 * What passes between an editor and the elements inside it. The nearest editor stops the event and answers in its
 * detail. For a command it first fires the public `cm-command`, which the page may cancel.
 */
export type LinkDetail =
  | { kind: 'connect'; state?: EditorState }
  | { kind: 'command'; command: Command; outcome?: Outcome }
  | { kind: 'request'; request: Request }
  | { kind: 'stage'; stage: StageHandle }

/** What a stage offers to its editor's API. */
export interface StageHandle {
  readonly isConnected: boolean
  elementOf(id: string): Element | null
  /** Resolves when the frame and the overlay show the current document and selection. */
  shown(): Promise<void>
}

export const linkEvent = 'cm-link'
