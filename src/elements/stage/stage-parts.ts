import type { ReactiveElement } from 'lit'
import type { Actor } from '../link/block-actions.js'
import type { StageContent } from './stage-content.js'

/** What the stage's controllers share. */
export interface StageParts extends Actor {
  readonly host: ReactiveElement
  frame: HTMLIFrameElement | undefined
  /** Undefined until the frame has loaded and a document is open. */
  content: StageContent | undefined
}
