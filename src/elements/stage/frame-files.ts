import type { DocumentReader } from '../../document/reader.js'
import { say } from '../../locale/translate.js'
import type { CmintDocument } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { holds } from '../../template/expression.js'
import { placeForNew } from '../editor/place-for-new.js'
import { fieldsAt, fieldsOf, isImageField } from '../image-picker/image-fields.js'
import '../image-picker/index.js'
import { filesOf, uploadsOf, type Uploads } from '../image-picker/uploads.js'
import { addTextFiles, isTextFile } from '../link/outside-content.js'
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

/** The palette's first with an image field. One that holds blocks comes last, since its image is a backdrop. */
function imageComponent(data: CmintDocument): { name: string; result: string } | undefined {
  const candidates = paletteEntries(data).flatMap(({ block }) => {
    const component = typeof block === 'string' ? registry.findComponent(data.template, block) : undefined
    const result = fieldsOf(component).find(isImageField)?.result
    if (!component || !result) return []
    return { name: component.config.name, result, holdsBlocks: Object.keys(component.regions).length > 0 }
  })
  return candidates.find(({ holdsBlocks }) => !holdsBlocks) ?? candidates[0]
}

/** The block is inserted once its image has an address, so that a failure leaves nothing behind. */
function uploadAsBlock(
  stage: StageParts,
  uploads: Uploads,
  reader: DocumentReader,
  files: File[],
  after: string | null,
): void {
  const component = imageComponent(reader.data)
  if (!component) return uploads.notify('This template has no block for an image.')
  const { name, result } = component
  const arrival = { block: { name } }
  const refusal = reader.refusalFor(arrival, placeForNew(reader, after, arrival))
  if (refusal) return stage.link.request({ type: 'notify', text: say(stage.host, refusal) })
  void uploads.start(files, (url) => {
    const block = { name, fields: { inputs: { [result]: url } } }
    const { id } = uploads.send({ type: 'insert', block, place: placeForNew(reader, after, arrival) })
    return id === undefined ? undefined : [id, result]
  })
}

/** Takes files that are dropped or pasted in the frame. The listeners end with the document. */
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
    const target = dropped ? (event.target as Element) : null
    const id = dropped ? (stage.content?.viewAt(target).id ?? null) : state.selected
    if (files.every(isTextFile)) {
      link.request({ type: 'select', id })
      return void addTextFiles(stage, files)
    }
    const uploads = uploadsOf(state)
    if (!uploads.accepts()) return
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
