import type { Command, Outcome } from '../../document/commands.js'
import type { CmintError } from '../../errors/cmint-error.js'
import type { Block, BlockInput, CmintDocument } from '../../registry/data.js'
import type { StageRender } from '../../template/stage-render.js'
import type { EditorState, Request } from './editor-state.js'

type Events = GlobalEventHandlersEventMap & { [linkEvent]: CustomEvent<LinkDetail> }

/** Fires an event of `event-map.ts` that bubbles out of shadow roots. Returns false if it was cancelled. */
export function emit<Type extends keyof Events>(
  target: EventTarget,
  type: Type,
  detail?: Events[Type] extends CustomEvent<infer Detail> ? Detail : never,
  cancelable = false,
): boolean {
  return target.dispatchEvent(new CustomEvent(type, { detail, cancelable, bubbles: true, composed: true }))
}

export function emitError(target: EventTarget, error: CmintError): void {
  emit(target, 'cm-error', { error, code: error.code, message: error.message })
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
  /** The import add-on answers these two. It gives the `markup` of a copied section, and the `block` for a pasted one. */
  | { kind: 'carry'; block: Block; render(block: Block): StageRender; element?: Element | null; markup?: string }
  | { kind: 'arrive'; markup: string; data: CmintDocument; block?: BlockInput; notice?: { text: string } }

/** What a stage offers to its editor's API. */
export interface StageHandle {
  readonly isConnected: boolean
  elementOf(id: string): Element | null
  /** Resolves when the frame and the overlay show the current document and selection. */
  shown(): Promise<void>
}

export const linkEvent = 'cm-link'
