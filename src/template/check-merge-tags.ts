import { CmintError } from '../errors/cmint-error.js'
import { warnOnce } from '../errors/report.js'
import { CodeGuard } from '../html/code-guard.js'
import { languageNamed, languages } from '../html/code-languages.js'
import type { MergeTagsConfig } from '../registry/definitions.js'

/** Throws unless a template's `mergeTags` is absent or well formed. */
export function checkMergeTags(config: MergeTagsConfig | undefined, owner: string): void {
  if (config === undefined || config === null) return
  const { syntax, typed, list = [] } = config
  const refuse = (problem: string): never => {
    throw new CmintError('invalid-definition', `In ${owner}, mergeTags.${problem}.`)
  }
  const isLeftOut = syntax === undefined && typed !== undefined
  if (!isLeftOut && (typeof syntax === 'string' ? !languageNamed(syntax) : typeof syntax?.exec !== 'function')) {
    const names = languages.map(({ name }) => name).join(', ')
    refuse(`syntax is ${JSON.stringify(syntax)}. Use ${names} or a RegExp that matches one tag`)
  }
  if (typed !== undefined && !['any', 'names', 'listed'].includes(typed)) {
    refuse(`typed is ${JSON.stringify(typed)}. Use any, names or listed`)
  }
  if (!Array.isArray(list) || !list.every((entry) => entry?.label && entry.tag && typeof entry.tag === 'string')) {
    refuse('list must be a list of { label, tag, sample }')
  }
  const guard = new CodeGuard({ syntax, typed: 'any' }, [])
  for (const { tag } of syntax ? list : []) {
    if (guard.liveIn(tag).length > 0) continue
    warnOnce(`In ${owner}, the merge tag ${tag} is not in the syntax ${syntax}, so it gets no chip and no sample.`)
  }
}
