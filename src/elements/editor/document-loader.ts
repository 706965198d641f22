import { newDocument, readDocument } from '../../document/read-document.js'
import { CmintError, messageOf } from '../../errors/cmint-error.js'
import { warnOnce } from '../../errors/report.js'
import type { CmintDocument } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { loadTemplate } from '../../template/load-template.js'

/** How long after the page has loaded a template may still be created before its absence is reported. */
const lateDefinitionGrace = 1000
/** How much longer the console waits, since a warning cannot be taken back as the stage's message can. */
const warningDelay = 2000

const nothingToOpen = 'A <cm-editor> has nothing to open. Give it a template, a src or a JSON child, or set its data.'

export interface LoaderClient {
  /** The data is sound. Its template may still be on its way. */
  onRead(data: CmintDocument): void
  onUsable(): void
  onFailure(error: CmintError): void
}

export function asCmintError(thrown: unknown): CmintError {
  return thrown instanceof CmintError
    ? thrown
    : new CmintError('invalid-document', messageOf(thrown), { cause: thrown })
}

/** Reads data that names no template as data of `template`. */
export function readWithTemplate(source: unknown, template: string | undefined): CmintDocument {
  try {
    return readDocument(source)
  } catch (error) {
    if (!template || asCmintError(error).code !== 'invalid-document') throw error
    const parsed: unknown = typeof source === 'string' ? JSON.parse(source.trim()) : source
    if (typeof parsed !== 'object' || parsed === null || !('saved' in parsed) || 'template' in parsed) throw error
    return readDocument({ ...parsed, template })
  }
}

/** Takes one document from its source to where it can be edited, however late its template comes. */
export class DocumentLoader {
  private template: string | undefined
  private isNew = false
  private settled = false
  private fetching = false
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(private readonly client: LoaderClient) {}

  /** With no `source`, starts a new document of `template`. */
  start(source: unknown, template: string | undefined): void {
    this.isNew = source === undefined
    this.template = template
    try {
      if (!this.isNew) {
        const data = readWithTemplate(source, template)
        this.template = data.template
        this.client.onRead(data)
      }
    } catch (error) {
      this.settled = true
      return this.client.onFailure(asCmintError(error))
    }
    this.advance()
  }

  /** To be called again when definitions have changed. */
  readonly advance = (): void => {
    const name = this.template
    if (this.settled) return
    this.pause()
    const template = name && registry.templates.find(name)
    if (!template) return this.awaitDefinition(name)
    if (!template.loaded) return this.fetch(name)
    this.settled = true
    try {
      if (this.isNew) this.client.onRead(newDocument(name))
    } catch (error) {
      return this.client.onFailure(asCmintError(error))
    }
    this.client.onUsable()
  }

  pause(): void {
    clearTimeout(this.timer)
    window.removeEventListener('load', this.advance)
  }

  cancel(): void {
    this.pause()
    this.settled = true
  }

  private awaitDefinition(name: string | undefined): void {
    if (document.readyState !== 'complete') return window.addEventListener('load', this.advance)
    this.timer = setTimeout(() => {
      let warning = nothingToOpen
      // Set first, so that it is cleared if a listener answers the failure with another document.
      this.timer = setTimeout(() => warnOnce(warning), warningDelay)
      try {
        if (name !== undefined) registry.templates.require(name, 'The document')
      } catch (error) {
        warning = messageOf(error)
        this.client.onFailure(asCmintError(error))
      }
    }, lateDefinitionGrace)
  }

  private fetch(name: string): void {
    if (this.fetching) return
    this.fetching = true
    loadTemplate(name).then(
      () => this.advance(),
      (error: unknown) => {
        this.fetching = false
        if (!this.settled) this.client.onFailure(asCmintError(error))
      },
    )
  }
}
