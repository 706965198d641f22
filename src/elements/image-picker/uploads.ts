import type { Command, Outcome } from '../../document/commands.js'
import type { DocumentReader } from '../../document/reader.js'
import { sameData } from '../../fields/plain-data.js'
import { t } from '../../locale/translate.js'
import type { EditorState, Request } from '../link/editor-state.js'
import { emit, linkEvent, type LinkDetail } from '../link/events.js'
import { altFieldFor, inputAt, withImage, type FieldPath } from './image-fields.js'
import { sendImage, takesUploads, type LibraryImage } from './image-service.js'

export interface Upload {
  readonly name: string
  readonly reader: DocumentReader
  /** Undefined for an image that will be a new block. */
  readonly path: FieldPath | undefined
  readonly control: AbortController
  progress?: number
  failure?: string
}

/** Something that draws uploads. One with a `path` draws those of that field. */
export interface UploadView {
  readonly path?: FieldPath
  requestUpdate(): void
}

/** Puts an address into the document, and gives the field that took it, or whether a text did. */
type Placing = (url: string) => FieldPath | boolean | undefined

const byEditor = new WeakMap<EditorState, Uploads>()

export function uploadsOf(state: EditorState): Uploads {
  const uploads = byEditor.get(state) ?? new Uploads(state)
  byEditor.set(state, uploads)
  return uploads
}

/** The files of a drop or a paste. Office programs add a picture of the words that were copied, which is not one. */
export function filesOf(event: DragEvent | ClipboardEvent): File[] {
  const data = 'clipboardData' in event ? event.clipboardData : event.dataTransfer
  const isWords = event.type === 'paste' && data?.getData('text/html') && data.getData('text/plain').trim()
  return data && !isWords ? [...data.files] : []
}

/** One editor's uploads. They outlive the field that began them, which goes when the selection changes. */
export class Uploads {
  /** Those under way, and failures that have not been dismissed. */
  readonly current = new Set<Upload>()
  /** Newest first. */
  readonly finished: LibraryImage[] = []
  readonly views = new Set<UploadView>()
  /** While an upload asks for the settings: the result of the field that should take focus. */
  altField: string | undefined

  constructor(private readonly state: EditorState) {
    state.subscribe(({ topic }) => {
      if (topic !== 'load') return
      for (const upload of this.current) if (upload.reader !== state.document) this.end(upload)
    })
  }

  at(path: FieldPath | undefined): Upload | undefined {
    return path && [...this.current].find((upload) => sameData(upload.path, path))
  }

  /** Cancels an upload, or dismisses its failure. */
  end(upload: Upload | undefined): void {
    if (upload && this.current.delete(upload)) upload.control.abort()
    this.redraw()
  }

  redraw(): void {
    for (const view of this.views) view.requestUpdate()
  }

  /** Whether files are welcome. If not, the person is told. */
  accepts(): boolean {
    const accepts = takesUploads(this.state.editor)
    if (!accepts) this.notify('This editor cannot upload files. Enter the address of an image in its settings.')
    return accepts
  }

  toField(files: File[], path: FieldPath): void {
    const { document: reader } = this.state
    if (!reader) return
    const [id, result, ...steps] = path
    if (id !== null && reader.block(id)?.lock?.includes('edit')) {
      return this.notify('This block is locked, so its settings cannot be changed.')
    }
    const before = inputAt(reader, path)
    const place: Placing = (url) => {
      const now = inputAt(reader, path)
      const input = withImage(before, now, steps, url)
      const placed = input && (sameData(input, now) || this.send({ type: 'setField', id, result, input }).changed)
      return placed ? path : undefined
    }
    void this.start(files, place, path)
  }

  async start([file, another]: File[], place: Placing, path?: FieldPath): Promise<void> {
    const { editor, document: reader, selected } = this.state
    if (!file || !reader) return
    if (another) this.notify('Only the first file is used: {name}', file.name)
    const { data } = reader
    const upload: Upload = { name: file.name, reader, path, control: new AbortController() }
    const { signal } = upload.control
    const onProgress = (fraction: number): void => {
      upload.progress = Number.isFinite(fraction) ? fraction : undefined
      this.redraw()
    }
    const earlier = this.at(path)
    this.current.add(upload)
    this.end(earlier)
    this.request({ type: 'announce', text: t(editor, 'Uploading {name}', { name: file.name }) })
    const url = await sendImage(editor, file, { signal, onProgress }).catch((error: unknown) => {
      const reason = error instanceof Error ? error.message : ''
      upload.failure = `${t(editor, '{name} was not uploaded.', { name: file.name })} ${reason}`
    })
    if (url && !signal.aborted) {
      this.current.delete(upload)
      this.finished.unshift({ url, name: file.name })
      const waited = this.state.selected === selected && reader.data === data
      this.conclude(reader, place(url), file.name, waited)
    }
    this.redraw()
  }

  send(command: Command): Outcome {
    const detail: LinkDetail = { kind: 'command', command }
    emit(this.state.editor, linkEvent, detail)
    return detail.outcome ?? { changed: false }
  }

  notify(text: string, name = ''): void {
    this.request({ type: 'notify', text: t(this.state.editor, text, { name }) })
  }

  /** Focus moves only for a person who `waited`, and never out of another control of the page. */
  private conclude(reader: DocumentReader, path: ReturnType<Placing>, name: string, waited: boolean): void {
    if (!path) return this.notify('{name} is in the library, but could not be put in its place.', name)
    if (path === true) return this.notify('{name} uploaded.', name)
    const { editor } = this.state
    const { activeElement, body } = editor.ownerDocument
    const focused = (editor.getRootNode() as Partial<Document>).activeElement ?? activeElement
    const alt = altFieldFor(reader, path)
    this.notify(alt ? '{name} uploaded. Describe it for people who cannot see it.' : '{name} uploaded.', name)
    if (!waited || (focused !== body && !editor.contains(focused))) return
    this.request({ type: 'select', id: path[0], scroll: true })
    this.altField = alt
    if (alt) this.request({ type: 'settings' })
    this.altField = undefined
  }

  private request(request: Request): void {
    emit(this.state.editor, linkEvent, { kind: 'request', request } satisfies LinkDetail)
  }
}
