import type { DocumentReader } from '../../document/reader.js'
import { t } from '../../locale/translate.js'
import { registry } from '../../registry/registry.js'
import { holds } from '../../template/expression.js'
import { placeForNew } from '../editor/place-for-new.js'
import { fieldsAt, fieldsOf, isImageField } from '../image-picker/image-fields.js'
import '../image-picker/index.js'
import { filesOf, uploadsOf, type Uploads } from '../image-picker/uploads.js'
import { paletteEntries } from '../palette/entries.js'
import type { StageParts } from './stage-parts.js'

/** The image field that a file sets. The template's own are set only through their `<img data-edit>`. */
function imageFieldAt(reader: DocumentReader, id: string | null, target: Element | null): string | undefined {
  const block = id === null ? undefined : reader.block(id)
  const fields = fieldsAt(reader, id).filter(isImageField)
  const key = target?.closest('img[data-edit]')?.getAttribute('data-edit')
  const pointedAt = fields.find(({ result }) => result === key)
  return (pointedAt ?? (block && fields.find(({ when }) => !when || holds(when, block, reader.data))))?.result
}

/** The block is inserted once its image has an address, so that a failure leaves nothing behind. */
function uploadAsBlock(
  stage: StageParts,
  uploads: Uploads,
  reader: DocumentReader,
  files: File[],
  after: string | null,
): void {
  for (const { block: name } of paletteEntries(reader.data)) {
    if (typeof name !== 'string') continue
    const result = fieldsOf(registry.findComponent(reader.data.template, name)).find(isImageField)?.result
    if (result === undefined) continue
    const arrival = { block: { name } }
    const refusal = reader.refusalFor(arrival, placeForNew(reader, after, arrival))
    if (refusal) return stage.link.request({ type: 'notify', text: t(stage.host, refusal.text, refusal.values) })
    return void uploads.start(files, (url) => {
      const block = { name, fields: { inputs: { [result]: url } } }
      const { id } = uploads.send({ type: 'insert', block, place: placeForNew(reader, after, arrival) })
      return id === undefined ? undefined : [id, result]
    })
  }
  uploads.notify('This template has no block for an image.')
}

/** Uploads files that are dropped or pasted in the frame. The listeners end with the document. */
export function listenToFrameFiles(frameDocument: Document, stage: StageParts): void {
  const { host, link } = stage
  if (!host.renderRoot.querySelector('cm-upload-tray')) host.renderRoot.append(document.createElement('cm-upload-tray'))
  // An image that is dragged within a text comes with a file of itself.
  let ownDrag: Event | undefined

  const take = (event: DragEvent | ClipboardEvent): void => {
    const { state } = link
    const files = filesOf(event)
    const dropped = event.type === 'drop'
    const moved = dropped && ownDrag?.defaultPrevented === false
    ownDrag = undefined
    if (!state?.document || state.readonly || files.length === 0 || moved) return
    event.preventDefault()
    event.stopPropagation()
    const uploads = uploadsOf(state)
    if (!uploads.accepts()) return
    const target = dropped ? (event.target as Element) : null
    const id = dropped ? (stage.content?.viewAt(target).id ?? null) : state.selected
    const result = imageFieldAt(state.document, id, target)
    if (result === undefined) return uploadAsBlock(stage, uploads, state.document, files, id)
    link.request({ type: 'select', id })
    uploads.toField(files, [id, result])
  }

  frameDocument.addEventListener('dragstart', (event) => (ownDrag = event))
  frameDocument.addEventListener('dragend', () => (ownDrag = undefined))
  // Capturing, to come before the text that is being edited.
  for (const type of ['drop', 'paste'] as const) frameDocument.addEventListener(type, take, true)
}
