import { readDocument } from '../document/read-document.js'
import { reportingTo, type Reporter, type Warner } from '../errors/report.js'
import { isRecord } from '../fields/plain-data.js'
import type { Block, CmintDocument } from '../registry/data.js'
import type { TemplateDefinition } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { Failure, failureOf, faultOf, formatFault, type Fault, type Place } from './failure.js'
import type { JsonInput, Step } from './files/json-input.js'
import { provideTemplate } from './setup/templates.js'
import type { Terminal } from './terminal.js'

export interface Finding extends Fault {
  severity: 'error' | 'warning'
}

export interface PlacedBlock {
  block: Block
  steps: Step[]
}

export function* placedBlocks(blocks: readonly Block[], around: Step[]): Iterable<PlacedBlock> {
  for (const [index, block] of blocks.entries()) {
    const steps = [...around, index]
    yield { block, steps }
    for (const [name, inner] of Object.entries(block.contexts ?? {})) {
      yield* placedBlocks(inner, [...steps, 'contexts', name])
    }
  }
}

/**
 * Runs synchronous work on a file, and adds to `findings` what Cmint would have told the console meanwhile.
 * What the work throws gets its place from `placeOf`.
 */
export function noting<Result>(
  findings: Finding[],
  file: string,
  placeOf: (thrown: unknown) => Place,
  work: () => Result,
): Result {
  const noteError: Reporter = (error) => findings.push({ severity: 'error', ...faultOf(error, { file }) })
  const noteWarning: Warner = (message, code) => {
    // That is said once a process, and the commands say it of every block, with its line.
    if (code !== 'unknown-component') findings.push({ severity: 'warning', code: 'definition', message, file })
  }
  // The add-ons write their warnings straight to the console.
  const { warn } = console
  console.warn = (...parts: unknown[]) => {
    const [, message] = /^Cmint: (.*)/s.exec(String(parts[0])) ?? []
    if (message === undefined) warn(...parts)
    else noteWarning(message)
  }
  try {
    return reportingTo(noteError, work, noteWarning)
  } catch (thrown) {
    throw failureOf(thrown, placeOf(thrown))
  } finally {
    console.warn = warn
  }
}

export const distinct = <Item extends Finding>(findings: readonly Item[]): Item[] => [
  ...new Map(findings.map((finding) => [formatFault(finding), finding])).values(),
]

/** Tells of faults that did not stop the work. If `strict`, they stop its output. */
export function warnOf(findings: readonly Finding[], terminal: Terminal, strict = false): void {
  for (const finding of distinct(findings)) terminal.say(`cmint: ${formatFault(finding, 'warning')}`)
  if (strict && findings.length > 0) throw new Failure('strict', 'Nothing was written for it, because of --strict.')
}

/** A document that has been read with its template at hand, and can tell where in its file a fault lies. */
export class DocumentFile {
  /** What went wrong without stopping the work, such as a hook that threw. */
  readonly findings: Finding[] = []
  readonly data: CmintDocument

  private constructor(
    private readonly json: JsonInput,
    readonly template: TemplateDefinition | undefined,
  ) {
    this.data = this.use(() =>
      readDocument(template ? { ...(json.value as object), template: template.name } : json.value),
    )
  }

  /** `provide` may answer the template's name with another template, which the document is then read with. */
  static async open(json: JsonInput, provide = provideTemplate): Promise<DocumentFile> {
    const { template: name, version } = isRecord(json.value) ? json.value : {}
    // Without a name, or of a later version, it is about to be refused for that.
    const isReadable = typeof name === 'string' && name !== '' && (version ?? 1) === 1
    const template = isReadable ? await provide(name, () => json.placeOf(['template'])) : undefined
    return new DocumentFile(json, template)
  }

  /** Runs synchronous work on the document, so that its faults get a place. */
  use<Result>(work: () => Result): Result {
    return noting(this.findings, this.json.name, (thrown) => this.json.placeOfError(thrown), work)
  }

  blocks(): PlacedBlock[] {
    return [...placedBlocks(this.data.saved, ['saved'])]
  }

  placeOf(steps: readonly Step[]): Place {
    return this.json.placeOf(steps)
  }

  /** A warning for each component that does not exist, at its first block. `outcome` is what its blocks do. */
  unknownComponents(outcome: string): Finding[] {
    const unknown = this.blocks().filter(({ block }) => !registry.findComponent(this.data.template, block.name))
    const firsts = new Map(unknown.reverse().map(({ block, steps }) => [block.name, steps]))
    return [...firsts].map(([name, steps]) => ({
      severity: 'warning',
      code: 'unknown-component',
      message: `There is no component "${name}", so its blocks ${outcome}. Give the file that creates it with --setup.`,
      ...this.placeOf(steps),
    }))
  }
}
