import type { Outcome } from '../../document/commands.js'
import type { Change, DocumentReader } from '../../document/reader.js'
import type { CmintError } from '../../errors/cmint-error.js'
import type { BlockInput } from '../../registry/data.js'
import type { SaveState } from '../../storage/autosave.js'

export type Device = 'desktop' | 'tablet' | 'phone'

/** How the document is being looked at. None of it is saved or undone. */
export interface View {
  device: Device
  preview: boolean
  /** Whether every region is outlined. */
  outlines: boolean
  /** The panel that is open while the editor is too narrow to show the panels side by side. */
  drawer: 'blocks' | 'settings' | null
}

/** What an editor shows to the elements inside it. They change it only by sending commands and requests. */
export interface EditorState {
  /** The `<cm-editor>`, to hand to a developer's callbacks. */
  readonly editor: HTMLElement
  /** Null until a document is open. */
  readonly document: DocumentReader | null
  /** Why no document is open. */
  readonly failure: CmintError | null
  readonly selected: string | null
  readonly view: Readonly<View>
  readonly saveState: SaveState
  /** Whether Save has somewhere to go: a server, a save hook or a form. */
  readonly canSave: boolean
  readonly readonly: boolean
  /** Whether the panels are drawers. */
  readonly narrow: boolean
  /** The blocks' HTML, and the same inside its template. */
  markup(): string
  fullMarkup(): string
  /** Resolves when the stage, if there is one, shows the current document and selection. */
  stageShown(): Promise<void>
  /** A block's first element on the stage. */
  elementOf(id: string): Element | null
  subscribe(listener: (update: StateUpdate) => void): () => void
}

export type StateUpdate =
  /** Another document, or none. Also sent when definitions have changed. */
  | { topic: 'load' }
  | { topic: 'change'; change: Change }
  | { topic: 'selection' | 'view' | 'save' }
  /** Passes on a request that another element carries out. */
  | { topic: 'request'; request: Request }

/** What an element asks of the editor, other than an edit. */
export type Request =
  | { type: 'select'; id: string | null; scroll?: boolean; focus?: boolean }
  | { type: 'view'; view: Partial<View> }
  | { type: 'save' }
  /** A toast, which screen readers announce too. */
  | { type: 'notify'; text: string }
  /** For screen readers alone. */
  | { type: 'announce'; text: string }
  | { type: 'report'; error: CmintError }
  /** Inserts after the selection, or in the nearest place that takes the blocks. */
  | { type: 'add'; blocks: readonly (string | BlockInput)[] }
  /** A press on a palette entry, which the stage may turn into a drag. */
  | { type: 'press'; event: PointerEvent; label: string; block: string | BlockInput }
  /** The stage moves the block by keyboard, while focus stays on `control`. */
  | { type: 'pickUp'; id: string; control: HTMLElement }
  /** The stage moves the block one place up or down. */
  | { type: 'nudge'; id: string; forward: boolean }
  /** Opens the list of keyboard shortcuts. */
  | { type: 'help'; fromStage?: boolean }
  /** The inspector takes focus. */
  | { type: 'settings' }
  /** Opens the Save as block dialog. */
  | { type: 'saveAsBlock'; id: string }
  /** The stage puts the caret in a text region. */
  | { type: 'caret'; caret: NonNullable<Outcome['caret']> }
