/**
 * Carries documents between two versions of a template. A document usually keeps its template's name, so it does not say
 * which version it is on. Carried twice, it would get each new section twice; so that is looked for first.
 */
import { createHash } from 'node:crypto'
import { isDeepStrictEqual } from 'node:util'
import { rebase, type Rebased } from '../../addons/import/versions/rebase.js'
import { describeTemplate, newDocument, readDocument } from '../../core.js'
import { registry } from '../../registry/registry.js'
import type { Finding } from '../document-file.js'
import { Failure, failureOf, type Place } from '../failure.js'
import type { JsonInput } from '../files/json-input.js'
import { annotatePage } from '../files/page-file.js'
import { hasBlock, TemplateSources, type Source, type SourcedDocument } from '../template-sources.js'
import type { Terminal } from '../terminal.js'
import type { Options } from '../usage/commands.js'

export interface Carried extends Rebased {
  isChanged: boolean
  findings: Finding[]
}

const markupOf = ({ template }: Source): string => describeTemplate(template.name).markup
const labelOf = ({ page, template }: Source): string => page?.name ?? `"${template.name}"`

/** The same in every checkout of the file. */
const hashOf = (source: Source): string =>
  createHash('sha256').update(markupOf(source).replace(/\r\n?/g, '\n').trim()).digest('hex').slice(0, 10)

export class Versions {
  private readonly steps = new Map<string, Promise<string>>()

  private constructor(
    private readonly olds: TemplateSources,
    private readonly news: TemplateSources,
    private readonly name: string | undefined,
    private readonly terminal: Terminal,
  ) {}

  static async of({ from, to, name }: Options, hasSetups: boolean, terminal: Terminal): Promise<Versions> {
    const [olds, news] = [await TemplateSources.of(from, terminal), await TemplateSources.of(to, terminal)]
    const versions = new Versions(olds, news, name ?? news.name, terminal)
    // Where the documents have no say in it, a wrong pair is refused once, and not for each.
    if (from && to && !(hasSetups && (olds.page ?? news.page))) {
      await versions.nextOf(await olds.sourceFor('', () => ({})), '', () => ({}))
    }
    return versions
  }

  get paths(): string[] {
    return [...this.olds.paths, ...this.news.paths]
  }

  async carry(json: JsonInput): Promise<Carried> {
    const document = await this.olds.open(json)
    const { file, name, source: old } = document
    const [next, step] = await this.nextOf(old, name, () => file.placeOf(['template']))
    const template = this.name ?? name
    const findings = file.findings
    if (this.isCarried(document, next, step)) {
      const data = file.use(() => readDocument({ ...(json.value as object), template: next.template.name }))
      return { data: { ...data, template }, notes: [], isChanged: template !== name, findings }
    }

    const { count = 0, finding } = document.strangers() ?? {}
    if (finding && count * 2 >= file.blocks().length) {
      throw new Failure(finding.code, finding.message, { file: finding.file, line: finding.line })
    }
    if (finding) findings.push(finding)
    const { data, notes } = file.use(() => rebase(file.data, next.template.name))
    const isSame = isDeepStrictEqual({ ...data, template }, { ...file.data, template: name })
    const options = isSame || (template !== name && !this.olds.page) ? data.options : { ...data.options, rebased: step }
    return { data: { ...data, template, options }, notes, isChanged: !isSame, findings }
  }

  /** By the mark of an earlier run, or because it has blocks that only the new version explains. */
  private isCarried(document: SourcedDocument, next: Source, step: string): boolean {
    const { file, name } = document
    if (file.data.options.rebased === step) return true
    if (this.olds.name !== undefined && name !== this.olds.name && registry.templates.find(name)) {
      const place = file.placeOf(['template'])
      const message = `Its template is "${name}", not "${this.olds.name}", so it is left as it is. If it was made from an older "${name}", give that as a file with --from.`
      if (name !== this.news.name) throw new Failure('invalid-document', message, place)
      file.findings.push({ severity: 'warning', code: 'invalid-document', message, ...place })
      return true
    }
    const { finding } = document.strangers() ?? {}
    if (!finding || !file.blocks().every(({ block }) => hasBlock(next.template, block))) return false
    file.findings.push({
      ...finding,
      message: `It has blocks that only ${labelOf(next)} has, so it is taken to be on that version already.`,
    })
    return true
  }

  /** The new version, and the mark of the step to it. */
  private async nextOf(old: Source, name: string, asker: () => Place): Promise<[Source, string]> {
    const next = await this.news.sourceFor(name, asker, old)
    const key = JSON.stringify([old.template.name, next.template.name])
    if (!this.steps.has(key)) this.steps.set(key, this.stepBetween(old, next))
    return [next, await (this.steps.get(key) as Promise<string>)]
  }

  private async stepBetween(old: Source, next: Source): Promise<string> {
    try {
      rebase(newDocument(old.template.name), next.template.name)
    } catch (thrown) {
      throw failureOf(thrown, { file: next.page?.name })
    }
    if (next.page && next.isPlain && (await annotatePage(next.page)) !== markupOf(next)) {
      const command = `cmint annotate ${next.page.name} --previous ${old.page?.name ?? '<the old file>'}`
      this.terminal.say(
        `cmint: The results use the old version's names. Open them with the template that "${command}" writes.`,
      )
    }
    return `${hashOf(old)}..${hashOf(next)}`
  }
}
