/** What `cmint rebase` says of each document, and of all. */
import type { Note } from '../../addons/import/versions/notes.js'
import type { CmintDocument } from '../../registry/data.js'
import type { Finding } from '../document-file.js'
import { formatFault } from '../failure.js'
import { counted } from '../terminal.js'

export interface Outcome {
  file: string
  status: 'rebased' | 'unchanged' | 'conflict' | 'failed'
  written: boolean
  /** `path` is the block's in the result, as in `saved[2].contexts.left[0]`. */
  notes: (Note & { path?: string })[]
  findings: Finding[]
  /** The result, in a report that takes its place on standard output. */
  document?: CmintDocument
}

function excerptOf(value: unknown, start: number): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value)
  const part = text.slice(start, start + 200).replace(/\s+/g, ' ')
  return `${start > 0 ? '…' : ''}${part}${text.length > start + 200 ? '…' : ''}`
}

/** Long versions are shown from just before their first difference. */
function versionsOf({ author, developer }: Note): string[] {
  let start = 0
  if (typeof author === 'string' && typeof developer === 'string' && Math.max(author.length, developer.length) > 200) {
    while (start < author.length && author[start] === developer[start]) start++
  }
  return Object.entries({ author, developer }).flatMap(([who, value]) =>
    value === null || value === undefined ? [] : `  ${who}: ${excerptOf(value, Math.max(start - 40, 0))}`,
  )
}

export const noteLines = ({ file, notes }: Outcome): string[] =>
  notes.flatMap((note) => [
    `${file}: conflict: ${note.path ? `${note.path} (${note.label})` : note.label}: ${note.message} [${note.kind}]`,
    ...versionsOf(note),
  ])

export const findingLines = ({ file, findings }: Outcome): string[] =>
  findings.map((finding) => {
    const text = formatFault(finding, finding.severity === 'warning' ? 'warning' : undefined)
    return `cmint: ${finding.file === file ? '' : `${file}: `}${text}`
  })

export function totalsOf(outcomes: readonly Outcome[]): Record<Outcome['status'], number> {
  const totals = { rebased: 0, unchanged: 0, conflict: 0, failed: 0 }
  for (const { status } of outcomes) totals[status]++
  return totals
}

export function summaryOf(outcomes: readonly Outcome[]): string {
  const { rebased, unchanged, conflict, failed } = totalsOf(outcomes)
  const parts = Object.entries({ rebased, unchanged, 'with conflicts': conflict, failed })
    .filter(([, count]) => count > 0)
    .map(([words, count]) => `${count} ${words}`)
  return `${counted(outcomes.length, 'document')}: ${parts.join(', ')}.`
}
