import type { ReactiveElement } from 'lit'
import type { EditorLink } from '../link/editor-link.js'
import type { StageContent } from './stage-content.js'

/** What the stage's controllers share. */
export interface StageParts {
  readonly host: ReactiveElement
  readonly link: EditorLink
  frame: HTMLIFrameElement | undefined
  /** Undefined until the frame has loaded and a document is open. */
  content: StageContent | undefined
}
