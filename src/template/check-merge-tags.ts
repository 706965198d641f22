import { CmintError } from '../errors/cmint-error.js'
import { warnOnce } from '../errors/report.js'
import { findMergeTags, syntaxes } from '../html/merge-tags.js'
import type { MergeTagsConfig } from '../registry/definitions.js'

/** Throws unless a template's `mergeTags` is absent or well formed. */
export function checkMergeTags(config: MergeTagsConfig | undefined, owner: string): void {
  if (config === undefined || config === null) return
  const { syntax, list = [] } = config
  const refuse = (problem: string): never => {
    throw new CmintError('invalid-definition', `In ${owner}, mergeTags.${problem}.`)
  }
  if (typeof syntax === 'string' ? !syntaxes.has(syntax) : typeof syntax?.exec !== 'function') {
    refuse(
      `syntax is ${JSON.stringify(syntax)}. Use ${[...syntaxes.keys()].join(', ')} or a RegExp that matches one tag`,
    )
  }
  if (!Array.isArray(list) || !list.every((entry) => entry?.label && entry.tag && typeof entry.tag === 'string')) {
    refuse('list must be a list of { label, tag, sample }')
  }
  for (const { tag } of list) {
    if (findMergeTags(tag, syntax).length > 0) continue
    warnOnce(`In ${owner}, the merge tag ${tag} is not in the syntax ${syntax}, so it gets no chip and no sample.`)
  }
}
