/**
 * Templates that the command line gives, as a file or by name. A file stands in for the template that a document names,
 * and takes that one's options and components where a set-up created it.
 */
import { importHtml } from '../addons/import/import-html.js'
import { withoutAnnotations } from '../addons/import/marks.js'
import { renderSource } from '../addons/import/versions/render-source.js'
import { describeTemplate } from '../core.js'
import type { Block } from '../registry/data.js'
import type { TemplateDefinition } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { defineTemplate } from '../template/definitions.js'
import { renderPage } from '../template/render.js'
import { DocumentFile, type Finding } from './document-file.js'
import { Failure, failureOf, placeInText, shownPath, type Place } from './failure.js'
import { editedBytes } from './files/edited-file.js'
import { htmlBytes } from './files/html-bytes.js'
import { standardInput } from './files/input.js'
import type { JsonInput } from './files/json-input.js'
import { statOf, type Content } from './files/output.js'
import { annotatePage, isAnnotated, readPageFile, type PageFile } from './files/page-file.js'
import { kits } from './setup/kits.js'
import { provideTemplate, templateOfSetup } from './setup/templates.js'
import type { Terminal } from './terminal.js'

export interface Source {
  template: TemplateDefinition
  /** Its file, if it has one. */
  page?: PageFile
  /** Whether the file lacks the template's annotations. */
  isPlain: boolean
}

export const isHtmlName = (path: string): boolean => /\.(?:x?html?|eml)$/i.test(path)

function isFile(given: string): boolean {
  if (templateOfSetup(given) || Object.hasOwn(kits, given)) return false
  return given === standardInput || /[./\\]/.test(given) || statOf(given)?.isFile() === true
}

const hasStageTag = ({ html }: PageFile): boolean => /\{\{\s*stage\s*\}\}/.test(html)

async function sourceOfFile(page: PageFile, like: TemplateDefinition | undefined, previous?: string): Promise<Source> {
  const isLiteral = like ? like.config.literal : !hasStageTag(page)
  const isPlain = isLiteral === true && !isAnnotated(page)
  const own = like?.config.markup
  // The set-up has annotated this very file, perhaps with names that only an earlier version explains.
  if (like && own && isPlain && withoutAnnotations(own) === page.html) return { template: like, page, isPlain }
  const markup = isPlain ? await annotatePage(page, previous) : page.html

  // Messages quote the name.
  let name = page.name
  for (let count = 2; registry.templates.find(name); count++) name = `${page.name} (${count})`
  try {
    if (!like && isLiteral) importHtml(name, markup)
    else {
      const written = new Map([...(like?.components ?? [])].filter(([, { range }]) => !range))
      const config = { ...like?.config, path: undefined, markup }
      registry.templates.replace(name, defineTemplate(name, config, written, markup))
    }
  } catch (thrown) {
    throw failureOf(thrown, placeInText(thrown, page.name))
  }
  return { template: registry.templates.require(name, 'The document'), page, isPlain }
}

/** Whether the template has the block's own component, and not merely one of its name. */
export function hasBlock({ name: template }: TemplateDefinition, { name, variant }: Block): boolean {
  const component = registry.findComponent(template, name)
  return component !== undefined && (typeof variant !== 'string' || !component.range || component.variants.has(variant))
}

/** A document that has been read with a template whose file is at hand. */
export class SourcedDocument {
  constructor(
    readonly file: DocumentFile,
    readonly source: Source,
    /** The template's name in the document. */
    readonly name: string,
  ) {}

  /** A warning for the first block that the template lacks. */
  strangers(): { count: number; finding: Finding } | undefined {
    const { template, page } = this.source
    const [first, ...rest] = this.file.blocks().filter(({ block }) => !hasBlock(template, block))
    if (!first) return undefined
    const { name, display = name } = first.block
    const more = rest.length > 0 ? ` and ${rest.length} more` : ''
    const message = `${page?.name ?? `The template "${template.name}"`} lacks the block "${display}"${more}. Give the annotated file that the document was made from, or the file that creates its components with --setup.`
    const place = this.file.placeOf(first.steps)
    return { count: rest.length + 1, finding: { severity: 'warning', code: 'unknown-component', message, ...place } }
  }

  /** The annotated file with the edits. */
  annotatedFile(): Content {
    const { page } = this.source
    const html = this.whole(renderSource)
    return page && !page.attached ? editedBytes(page, html) : htmlBytes(html)
  }

  /** The file with the edits: annotated if it is, and otherwise clean. */
  editedFile(page: PageFile): Buffer {
    return editedBytes(page, this.whole(this.source.isPlain ? renderPage : renderSource))
  }

  /** A block that cannot be rendered would be missing from the developer's file. */
  private whole(render: typeof renderPage): string {
    const { finding } = this.strangers() ?? {}
    if (finding) throw new Failure(finding.code, finding.message, { file: finding.file, line: finding.line })
    if (!describeTemplate(this.source.template.name).literal) {
      const message = `The template "${this.name}" is not literal, so it has no file that could hold the edits. Use cmint render for its HTML.`
      throw new Failure('invalid-argument', message, this.file.placeOf(['template']))
    }
    return this.file.use(() => render(this.file.data))
  }
}

/** One option's answer to each name that documents have. Each is worked out once. */
export class TemplateSources {
  private readonly known = new Map<string | undefined, Promise<Source>>()

  private constructor(
    private readonly terminal: Terminal,
    readonly page?: PageFile,
    readonly name?: string,
  ) {}

  /** Without `given`, each document has the template that it names. */
  static async of(given: string | undefined, terminal: Terminal): Promise<TemplateSources> {
    if (given !== undefined && isFile(given)) return new TemplateSources(terminal, await readPageFile(given, terminal))
    if (given !== undefined) await provideTemplate(given, () => ({}))
    return new TemplateSources(terminal, undefined, given)
  }

  get paths(): string[] {
    return this.page ? [this.page.path] : []
  }

  /** A plain file is annotated as the next version of `earlier`. */
  async sourceFor(name: string, asker: () => Place, earlier?: Source): Promise<Source> {
    const { page } = this
    const like = templateOfSetup(name)
    const template = page ? undefined : await provideTemplate(this.name ?? name, asker)
    const key = template?.name ?? (like || earlier ? JSON.stringify([like?.name, earlier?.template.name]) : undefined)
    if (!this.known.has(key)) {
      const previous = earlier && describeTemplate(earlier.template.name).markup
      this.known.set(key, page ? sourceOfFile(page, like, previous) : this.withItsFile(template as TemplateDefinition))
    }
    return this.known.get(key) as Promise<Source>
  }

  async open(json: JsonInput): Promise<SourcedDocument> {
    let found: [Source, string] | undefined
    const file = await DocumentFile.open(json, async (name, asker) => {
      found = [await this.sourceFor(name, asker), name]
      return found[0].template
    })
    // A document without a template has been refused.
    return new SourcedDocument(file, ...(found as [Source, string]))
  }

  private async withItsFile({ name, config: { path, literal } }: TemplateDefinition): Promise<Source> {
    const isOnDisk = literal && path !== undefined && statOf(path)?.isFile()
    const page = isOnDisk ? await readPageFile(shownPath(path), this.terminal) : undefined
    return { template: registry.templates.require(name, 'The document'), page, isPlain: false }
  }
}
