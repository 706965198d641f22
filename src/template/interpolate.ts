import { warnOnce } from '../errors/report.js'
import { confineToDeclaration } from '../html/css.js'
import { escapeForComment } from '../html/escape.js'
import { decodeText, type Span } from '../html/nodes.js'
import { findExtents } from '../html/template-code.js'
import { fail, type Site } from './compilation.js'
import { compileExpression, textOf, type Expression } from './expression.js'
import { safeText, type Part, type Scope } from './scope.js'

export interface Interpolation extends Span {
  /** Absent for `{{ stage }}`. */
  readonly expression?: Expression
  /** The sender's code around it, as in `{% include "{{ fields.part }}" %}`. */
  readonly code?: Span
}

const braces = /(?<!\{)\{\{(?!\{)((?:(?!\{\{)[^])*?)\}\}/g

/** Finds the `{{ }}` that are ours. The rest are someone's merge tags. */
export function interpolationsIn(site: Site, { start, end }: Span): Interpolation[] {
  const source = site.source.slice(start, end)
  const tags = source.includes('{{') ? findExtents(source) : []
  return [...source.matchAll(braces)].flatMap(({ 0: whole, 1: code = '', index }) => {
    const around = tags.find((tag) => tag.start < index - 1 && index < tag.end)
    const span = {
      start: start + index,
      end: start + index + whole.length,
      code: around && { start: start + around.start, end: start + around.end },
    }
    if (site.kind === 'template' && code.trim() === 'stage') return [span]
    try {
      const expression = compileExpression(decodeText(code), site)
      return expression.names.length > 0 ? [{ ...span, expression }] : []
    } catch {
      return []
    }
  })
}

/** The source of `span` with a hole for each interpolation. */
export function fillHoles(
  site: Site,
  span: Span,
  holes: Interpolation[],
  toPart: (hole: Interpolation) => Part,
): Part[] {
  let at = span.start
  const parts = holes.flatMap((hole) => {
    const literal = site.source.slice(at, hole.start)
    at = hole.end
    // After a bare `<`, a value would be read as the name of a tag.
    return [literal.replace(/<(?=[/!]?[\w-]*$)/, '&lt;'), toPart(hole)]
  })
  return [...parts, site.source.slice(at, span.end)]
}

/** Escaped HTML, made safe for the comment around it if there is one. */
export function placed(site: Site, html: string): string {
  return site.inComment ? escapeForComment(html) : html
}

/** An expression's text for the middle of a CSS declaration. The developer's own values may be whole rules. */
export function cssText(expression: Expression, value: unknown): string {
  return expression.readsAuthorsData ? confineToDeclaration(textOf(value)) : textOf(value)
}

/** A value for the middle of the sender's code, where a quote or a bracket would make code of it. */
export function wordsInCode(site: Site, { guard }: Scope, expression: Expression, text: string): string {
  if (!guard.isStrict && !guard.language?.runsCode) return text
  if (!expression.readsAuthorsData || /^[\p{L}\p{N}_ .,/-]*$/u.test(text)) return text
  warnOnce(`In ${site.owner}, "${text.slice(0, 40)}" was left out, since it would stand inside template code.`)
  return ''
}

export function misplacedStage(site: Site, offset: number): never {
  return fail(site, offset, '{{ stage }} must stand between tags, and not in an attribute, a comment or the head.')
}

/** `parent` is the name of the element that holds the text. */
export function compileText(site: Site, span: Span, parent: string): Part[] {
  if (parent === 'script') return [site.source.slice(span.start, span.end)]
  return fillHoles(site, span, interpolationsIn(site, span), ({ expression, start, code }) => {
    if (expression) {
      const before = site.source[start - 1]
      return (scope) => {
        const value = expression.valueIn(scope.names)
        const text = code ? wordsInCode(site, scope, expression, textOf(value)) : textOf(value)
        if (parent !== 'style') return placed(site, safeText(scope, text, before))
        const css = cssText(expression, text)
        return !expression.readsAuthorsData || scope.guard.suitsCss(css) ? css : ''
      }
    }
    if (site.inComment || /^(?:style|title|textarea)$/.test(parent)) misplacedStage(site, start)
    site.declared.stages.push(start)
    return ({ target }) => target.blocks('', '')
  })
}
