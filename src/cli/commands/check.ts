import { inspectDocument } from '../../template/inspect.js'
import { distinct, DocumentFile, type Finding } from '../document-file.js'
import { faultOf, formatFault } from '../failure.js'
import { nameOf, readInput } from '../files/input.js'
import { inputsOf, refuseClashes } from '../files/jobs.js'
import { JsonInput, pathOf } from '../files/json-input.js'
import { asJson, standardOutput, writeOutput } from '../files/output.js'
import { prepare } from '../setup/prepare.js'
import { isEmailTemplate } from '../setup/templates.js'
import { counted, printable, type Terminal } from '../terminal.js'
import type { Request } from '../usage/commands.js'

interface BlockFinding extends Finding {
  /** The path of the block at fault, as in `saved[2].contexts.left[0]`. */
  block?: string
  component?: string
}

interface Verdict {
  file: string
  /** Whether it could be read and rendered at all. */
  checked: boolean
  findings: BlockFinding[]
}

/** Where in the file a finding lies that is about no block, by its code. */
const stepsOfDocumentFaults: Record<string, string[]> = {
  field: ['fields'],
  'empty-subject': ['fields', 'output', 'subject'],
}

async function findingsIn(file: DocumentFile, asEmail: boolean): Promise<BlockFinding[]> {
  const email = asEmail ? await import('../../addons/email/checks/check-email.js') : undefined
  const problems = file.use(
    () =>
      email?.checkEmail(file.data) ??
      inspectDocument(file.data).problems.map((problem) => ({ ...problem, severity: 'error' as const })),
  )
  const blocks = new Map(file.blocks().map((placed) => [placed.block.id, placed]))
  const found = problems.map(({ severity, code, message, blockId }): BlockFinding => {
    const placed = blocks.get(blockId ?? '')
    const place = file.placeOf(placed?.steps ?? stepsOfDocumentFaults[code] ?? [])
    const owner = placed && { block: pathOf(placed.steps), component: placed.block.name }
    return { severity, code, message, ...place, ...owner }
  })
  return [...distinct(file.findings), ...found.sort((one, other) => (one.line ?? 0) - (other.line ?? 0))]
}

async function verdictOn(path: string, { options }: Request, terminal: Terminal): Promise<Verdict> {
  const name = nameOf(path)
  try {
    const file = await DocumentFile.open(new JsonInput(await readInput(path, terminal, { kind: 'json' })))
    const asEmail = options.email ?? (file.template !== undefined && isEmailTemplate(file.template))
    return { file: name, checked: true, findings: await findingsIn(file, asEmail) }
  } catch (thrown) {
    return { file: name, checked: false, findings: [{ severity: 'error', ...faultOf(thrown, { file: name }) }] }
  }
}

function lineOf(finding: BlockFinding): string {
  const owner = finding.block ? `${finding.block} (${finding.component}): ` : ''
  return printable(
    formatFault({ ...finding, message: `${owner}${finding.message} [${finding.code}]` }, finding.severity),
  )
}

export async function check(request: Request, terminal: Terminal): Promise<boolean> {
  const { json, strict, output = standardOutput } = request.options
  const inputs = inputsOf(request, terminal)
  const verdicts: Verdict[] = []
  // A program that asked for JSON gets JSON, also when a set-up fails.
  const alsoRead = await prepare(request).catch((thrown: unknown) => {
    if (!json) throw thrown
    const findings: Finding[] = [{ severity: 'error', ...faultOf(thrown) }]
    for (const input of inputs) verdicts.push({ file: nameOf(input), checked: false, findings })
    return undefined
  })
  refuseClashes([{ input: standardOutput, output }], [...inputs, ...(alsoRead ?? request.setups)])
  if (alsoRead) for (const input of inputs) verdicts.push(await verdictOn(input, request, terminal))

  const findings = verdicts.flatMap((verdict) => verdict.findings)
  const errors = findings.filter(({ severity }) => severity === 'error').length
  const warnings = findings.length - errors
  const ok = errors === 0 && !(strict && warnings > 0)
  if (json) await writeOutput(output, asJson({ ok, errors, warnings, files: verdicts }), terminal)
  else {
    const total =
      findings.length > 0 ? `${counted(errors, 'error')} and ${counted(warnings, 'warning')}` : 'No problems'
    const lines: string[] = []
    for (const { checked, findings: own } of verdicts) {
      for (const finding of own) {
        if (!checked) terminal.say(`cmint: ${formatFault(finding)}`)
        if (checked || output !== standardOutput) lines.push(lineOf(finding))
      }
    }
    await writeOutput(output, [...lines, `${total} in ${counted(inputs.length, 'file')}.\n`].join('\n'), terminal)
  }
  return ok
}
