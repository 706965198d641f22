import { CmintError, createTemplate, Html, type TemplateOptions } from '../../core.js'
import { annotate, type AnnotateOptions } from './annotate.js'
import { findAnnotation } from './marks.js'

export type ImportOptions = Omit<TemplateOptions, 'markup' | 'path' | 'literal'> & AnnotateOptions

type MergeTags = NonNullable<TemplateOptions['mergeTags']>

/**
 * Liquid and Handlebars let authors type any tag, and share their delimiters with Jinja, which runs programs. So a
 * language brings its own default only when every tag can be read in it, and some tag cannot be read as Jinja.
 */
function recognise(html: string): MergeTags {
  const syntax = Html.syntaxOf(html)
  if (!syntax) return { typed: 'listed' }
  const isSpoken = ({ language }: { language?: string }): boolean => language === syntax
  const isCertain = Html.findCode(html, syntax).every(isSpoken) && Html.findCode(html, 'jinja').some(isSpoken)
  return isCertain ? { syntax } : { syntax, typed: 'listed' }
}

/**
 * Annotates HTML, recognises its template language and creates the literal template `name`. Returns the annotated HTML,
 * to store. Given that again, it creates the same template.
 */
export function importHtml(name: string, html: string, options?: ImportOptions): string {
  if (typeof name !== 'string' || typeof html !== 'string') {
    throw new CmintError(
      'invalid-argument',
      "importHtml needs a name and HTML as strings, as in ('flyer', html). Read a file with Cmint.Html.decodeBytes.",
    )
  }
  const { previous, sheets, mergeTags: given, ...rest } = options ?? {}
  const markup = findAnnotation(html, Html.parse(html)) ? html : annotate(html, { previous, sheets })
  const found = given?.syntax ? {} : recognise(html)
  const mergeTags = { ...given, syntax: given?.syntax ?? found.syntax, typed: given?.typed ?? found.typed }
  createTemplate(name, { ...rest, markup, literal: true, mergeTags })
  return markup
}
