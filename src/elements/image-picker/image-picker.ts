import { css, html, nothing, type ReactiveController } from 'lit'
import { keyed } from 'lit/directives/keyed.js'
import { Images, Upload } from 'lucide'
import { isSafeUrl } from '../../html/urls.js'
import { registry } from '../../registry/registry.js'
import type { CmField } from '../field/field.js'
import { icon } from '../icon.js'
import { locatorOf } from '../template-files.js'
import { listImages, takesUploads, type LibraryImage } from './image-service.js'
import { uploadRow, uploadRowStyles } from './upload-row.js'
import { filesOf, uploadsOf, type Uploads } from './uploads.js'

export const imagePickerStyles = [
  uploadRowStyles,
  css`
    .picker {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 6px;
    }
    .over .preview {
      outline: 2px dashed var(--_accent);
      outline-offset: -2px;
    }
    .sources {
      display: flex;
      flex-wrap: wrap;
      gap: 6px;
    }
    .sources button {
      flex: auto;
    }
    .library {
      display: grid;
      grid-template-columns: repeat(3, minmax(0, 1fr));
      gap: 6px;
      max-height: 220px;
      overflow-y: auto;
    }
    .library p {
      grid-column: 1 / -1;
    }
    .library button {
      height: 68px;
      padding: 4px;
      outline-offset: -2px;
    }
    .library img {
      width: 100%;
      height: 100%;
      object-fit: contain;
    }
  `,
]

/** An image field's preview, and the ways to give it a file. */
export class ImagePicker implements ReactiveController {
  private browsing = false
  /** Undefined until the server has answered. */
  private listed: LibraryImage[] | undefined
  private over = false

  constructor(private readonly host: CmField) {
    host.addController(this)
  }

  private get uploads(): Uploads | undefined {
    const { state } = this.host.link
    return state && uploadsOf(state)
  }

  hostConnected(): void {
    this.uploads?.views.add(this.host)
    this.uploads?.redraw()
  }

  hostDisconnected(): void {
    this.uploads?.views.delete(this.host)
    this.uploads?.redraw()
  }

  /** `addressControl` is the input for an address, which is always there. */
  render(addressControl: unknown): unknown {
    const { host, uploads } = this
    const editor = host.link.state?.editor
    const offered = editor && uploads && takesUploads(editor)
    const upload = uploads?.at(host.path)
    const address = String(host.value ?? '').trim()
    const locate = locatorOf(registry.templates.find(host.link.state?.document?.data.template ?? ''))
    const hide = (event: Event): void => void ((event.target as HTMLElement).hidden = true)
    const invitation = offered ? host.t('Drop or paste an image here') : host.t('Enter the address of an image')
    const end = (): void => {
      uploads?.end(upload)
      host.focus()
    }
    return html`<div class="picker ${this.over && offered ? 'over' : ''}" @dragover=${this.hover} @dragleave=${this.hover}
      @drop=${this.take} @paste=${this.take}>
      <div class="preview" tabindex=${offered ? -1 : nothing}>
        ${address && isSafeUrl(address, 'src') ? keyed(address, html`<img alt="" draggable="false" src=${locate?.(address) ?? address} @error=${hide} />`) : nothing}
        <span class="hint">${address ? host.t('No preview for this address') : invitation}</span>
      </div>
      ${offered ? this.renderSources(editor, uploads) : nothing} ${upload ? uploadRow(host, upload, end) : nothing} ${addressControl}
    </div>`
  }

  /** An image in a text has no path, so it takes the address only while its settings are open. */
  private upload(files: File[], uploads: Uploads): void {
    const { host } = this
    if (host.path) return uploads.toField(files, host.path)
    void uploads.start(files, (url) => {
      if (host.isConnected) host.enter(url)
      return host.isConnected
    })
  }

  private renderSources(editor: HTMLElement, uploads: Uploads): unknown {
    const { host } = this
    const chooser = (): HTMLInputElement => host.renderRoot.querySelector('[type=file]') as HTMLInputElement
    const chosen = (): void => {
      this.upload([...(chooser().files ?? [])], uploads)
      // Choosing the same file again must count as a change.
      chooser().value = ''
    }
    const browse = async (): Promise<void> => {
      this.browsing = !this.browsing
      host.requestUpdate()
      if (this.browsing) this.listed = await listImages(editor)
      host.requestUpdate()
    }
    return html`<div class="sources" role="group" aria-labelledby="label">
        <button type="button" class="outlined" @click=${() => chooser().click()}>${icon(Upload)}${host.t('Choose a file')}</button>
        <button type="button" class="outlined" aria-expanded=${this.browsing} @click=${browse}>${icon(Images)}${host.t('Library')}</button>
        <input type="file" accept="image/*" hidden @change=${chosen} />
      </div>
      ${this.browsing ? this.renderLibrary(uploads) : nothing}`
  }

  private renderLibrary(uploads: Uploads): unknown {
    const { host, listed } = this
    const names = new Map([...uploads.finished, ...(listed ?? [])].map(({ url, name }) => [url, name]))
    const pick = (url: string): void => {
      uploads.end(uploads.at(host.path))
      host.enter(url)
    }
    return html`<div class="library" role="group" aria-label=${host.t('Library')}>
      ${[...names].map(
        ([url, name]) => html`<button type="button" class="outlined" title=${name} aria-pressed=${url === host.value}
          @click=${() => pick(url)}><img loading="lazy" draggable="false" alt=${name} src=${url} /></button>`,
      )}
      <p class="hint" role="status" ?hidden=${names.size > 0}>${listed ? host.t('No earlier uploads were found.') : host.t('Loading…')}</p>
    </div>`
  }

  private readonly hover = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return
    event.preventDefault()
    this.over = event.type === 'dragover' && !this.host.disabled
    this.host.requestUpdate()
  }

  private readonly take = (event: DragEvent | ClipboardEvent): void => {
    const { host, uploads } = this
    const files = filesOf(event)
    if (files.length === 0) return
    event.preventDefault()
    this.over = false
    host.requestUpdate()
    if (!host.disabled && uploads?.accepts()) this.upload(files, uploads)
  }
}
