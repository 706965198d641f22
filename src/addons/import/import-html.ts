import { CmintError, createTemplate, Html, type HtmlNode, type TemplateOptions } from '../../core.js'
import { annotate } from './annotate.js'

export interface ImportOptions extends Omit<TemplateOptions, 'markup' | 'path' | 'literal'> {
  /** An earlier result, whose names and keys are kept for what is still there. */
  previous?: string
  /** The CSS of each linked stylesheet, by its `href`. */
  sheets?: Record<string, string>
}

type MergeTags = NonNullable<TemplateOptions['mergeTags']>

/** `data-component` and `data-link` prove nothing, since many pages have their own. */
function isAnnotated(nodes: readonly HtmlNode[]): boolean {
  return nodes.some(
    (node) =>
      node.type === 'element' &&
      (node.attributes.some(({ name, raw }) =>
        name === 'data-stage' ? raw === '' || raw === 'browser' : /^data-(?:edit$|cm-)/.test(name) && raw !== '',
      ) ||
        isAnnotated(node.children)),
  )
}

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
  const isReady = /data-(?:stage|edit|cm-)/i.test(html) && isAnnotated(Html.parse(html))
  const markup = isReady ? html : annotate(html, { previous, sheets })
  const found = given?.syntax ? {} : recognise(html)
  const mergeTags = { ...given, syntax: given?.syntax ?? found.syntax, typed: given?.typed ?? found.typed }
  createTemplate(name, { ...rest, markup, literal: true, mergeTags })
  return markup
}
