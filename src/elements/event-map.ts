import type { Command } from '../document/commands.js'
import type { CmintError, ErrorCode } from '../errors/cmint-error.js'
import type { CmintDocument } from '../registry/data.js'
import type { SortDetail } from './sortable/sortable.js'

export interface ChangeDetail {
  /** `merge` when saving has taken in another version. */
  command: Command | { type: 'merge' }
  /** The block that was inserted, moved or edited. */
  id: string | null
  /** Copied when it is first read. */
  readonly data: CmintDocument
}

export interface DragDetail {
  /** Null for a block that is not in the document. */
  id: string | null
  name: string
}

declare global {
  /** All of these bubble and are composed, so any element, the document and the window may hear them. */
  interface GlobalEventHandlersEventMap {
    'cm-ready': Event
    'cm-load': Event
    'cm-command': CustomEvent<Command>
    'cm-change': CustomEvent<ChangeDetail>
    'cm-select': CustomEvent<{ id: string | null }>
    'cm-save': CustomEvent<{ readonly data: CmintDocument & { markup: string } }>
    'cm-error': CustomEvent<{ error: CmintError; code: ErrorCode; message: string }>
    'cm-drag-start': CustomEvent<DragDetail>
    'cm-drag-end': CustomEvent<DragDetail & { dropped: boolean }>
    'cm-frame': CustomEvent<{ frame: HTMLIFrameElement; preview: boolean }>
    'cm-selection-change': Event
    'cm-sort-start': CustomEvent<SortDetail>
    'cm-sort-enter': CustomEvent<SortDetail>
    'cm-sort-over': CustomEvent<SortDetail>
    'cm-sort-leave': CustomEvent<SortDetail>
    'cm-sort': CustomEvent<SortDetail>
    'cm-sort-end': CustomEvent<SortDetail>
  }
}
