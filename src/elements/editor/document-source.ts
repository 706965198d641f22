import { losesMarkup } from '../../html/sanitize.js'
import { t } from '../../locale/translate.js'
import { renewTokens, requestHeaders } from '../../storage/request-headers.js'
import { emitError } from '../link/events.js'
import type { CmEditor } from './editor.js'
import type { EditorStore } from './editor-store.js'
import type { FormValue } from './form-value.js'

/** Where an editor's document comes from: a property, its `src`, its textarea, its JSON child or its `template`. */
export class DocumentSource {
  /** What was given to open, kept as it came for as long as it cannot be read. */
  unread: unknown
  private started = false
  /** The `src` that was last asked for. */
  private followedSrc = ''
  private failedDetached = false

  constructor(
    private readonly host: CmEditor,
    private readonly store: EditorStore,
    private readonly formValue: FormValue,
  ) {}

  /** For when the editor and its children are on the page. */
  start(): void {
    const { host, store } = this
    // A property set before the element was defined hides its accessor.
    for (const name of ['data', 'value'] as const) {
      if (!Object.hasOwn(host, name)) continue
      const early = host[name]
      Reflect.deleteProperty(host, name)
      this.load(early)
    }
    // A failure from before the element was on the page has reached no listener above it.
    if (this.failedDetached && store.failure) emitError(host, store.failure)
    this.failedDetached = false
    this.followSrc()
    if (!this.started) this.loadFromPage(false)
  }

  load(source: unknown): void {
    const { host, store } = this
    this.started = true
    this.unread = source === null || (typeof source === 'string' && source.trim() === '') ? undefined : source
    store.current.load(this.unread, host.template ?? store.open?.data.template)
    if (store.open) this.unread = undefined
    this.failedDetached = !host.isConnected && store.failure !== null
  }

  followSrc(): void {
    const { host, store } = this
    const src = host.src ?? ''
    if (src === this.followedSrc) return
    this.followedSrc = src
    if (!src) return store.current.leaveServer()
    this.started = true
    this.unread = undefined
    // The page's address may change while this document is still being saved.
    const url = Object.assign(document.createElement('a'), { href: src }).href
    const endpoint = { url, headers: () => requestHeaders(host, url), renew: () => renewTokens(host, url) }
    store.current.loadFrom(endpoint, () => host.template)
  }

  /** Starts a new document, if the editor has had nothing to open for want of a template. */
  followTemplate(): void {
    if (this.started && !this.host.src && this.unread === undefined && !this.store.open) this.load(undefined)
  }

  /** Opens what the textarea or the JSON child holds; with `initial`, what it held when the page came. */
  loadFromPage(initial: boolean): void {
    const { host, formValue } = this
    const { textarea } = formValue
    formValue.edited = false
    const child = host.querySelector(':scope > script[type="application/json" i]')?.textContent
    const { source, html, stale } = textarea?.read(host.template, initial) ?? {}
    this.load(source || child)
    const notify = (text: string): void => this.store.request({ type: 'notify', text })
    if (html !== undefined && losesMarkup(html)) {
      notify(t(host, 'This text has scripts, frames or other markup that the editor leaves out.'))
    } else if (stale) notify(t(host, 'This text was changed outside the editor, so it opens as one block.'))
  }
}
