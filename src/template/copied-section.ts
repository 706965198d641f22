/**
 * A section from another file, which this template has no component for. Its block stores annotated HTML in
 * `copiedMarkup`. That is an author's data, so all that it renders passes the sanitiser and the template's guard.
 */
import { sanitizeHtml } from '../html/sanitize.js'
import type { BlockInput } from '../registry/data.js'
import type { ComponentDefinition } from '../registry/definitions.js'
import { defineLiteral } from './definitions.js'
import { renderParts, safeHtml, withNames, type Part, type Target } from './scope.js'

export const copiedName = 'cm-copy'

/** Naming these lets them stand outermost, as a section of a table does. */
const tableParts = 'tr td th tbody thead tfoot'.replace(/\w+/g, '<$&></$&>')

const definitions = new Map<string, ComponentDefinition | undefined>()

/** The sanitiser takes annotations out, so these two pass it under another name. */
function cleanCopy(markup: string): string {
  const disguised = markup.replace(/ data-(?=(?:edit|link)="[^"])/g, ' data-kept-')
  return sanitizeHtml(disguised, { trusted: tableParts }).replace(/ data-kept-(?=(?:edit|link)=)/g, ' data-')
}

/** Texts and settings go in as for the stage, where no code is escaped yet, so that the guard reads each once. */
function sanitised(parts: readonly Part[]): Part {
  const target: Target = { onStage: true, text: (_, html) => html, blocks: () => '' }
  return (scope) =>
    scope.target.onStage
      ? renderParts(parts, scope)
      : safeHtml(scope, renderParts(parts, { ...withNames(scope, scope.names), target }), tableParts)
}

/** Undefined for markup that does not compile, whose block is then kept like one of an unknown component. */
export function copiedComponent({ copiedMarkup }: Partial<BlockInput>): ComponentDefinition | undefined {
  const markup = typeof copiedMarkup === 'string' ? copiedMarkup : ''
  if (!definitions.has(markup)) {
    if (definitions.size > 1000) definitions.clear()
    try {
      definitions.set(markup, defineLiteral(cleanCopy(markup), { name: copiedName, display: 'Section' }, sanitised))
    } catch {
      definitions.set(markup, undefined)
    }
  }
  return definitions.get(markup)
}
