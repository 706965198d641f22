import { readDocument, type CmintDocument } from '../../../core.js'
import { warning, type Fault } from './finding.js'

/** A template has a subject if it gives a default for that output. A document may keep one from another template. */
export function* checkSubject({ template, fields }: CmintDocument): Iterable<Fault> {
  if (String(fields?.output.subject ?? '').trim()) return
  if (readDocument({ version: 1, template, saved: [] }).fields?.output.subject === undefined) return
  yield warning('empty-subject', -1, (say) => say('The email has no subject. Write one in Settings.'))
}
