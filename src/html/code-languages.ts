/** The template languages, a row each. Everything that Cmint knows of one is in its row. */
import { delimiters as tags, type Delimiter } from './code-delimiters.js'
import {
  printing,
  readAmpScript,
  readDirective,
  readEjs,
  readErb,
  readFreeMarker,
  readGo,
  readHandlebars,
  readMailchimp,
  readPhp,
  readStatement,
  silent,
  type Meaning,
} from './code-turns.js'

export type LanguageName =
  | 'handlebars'
  | 'liquid'
  | 'jinja'
  | 'erb'
  | 'ejs'
  | 'php'
  | 'blade'
  | 'go'
  | 'freemarker'
  | 'ampscript'
  | 'mailchimp'
  | 'percent'

export interface Language {
  readonly name: LanguageName
  readonly tags: readonly Delimiter[]
  /** For a language whose tags look too much like prose to be found unless it is declared. */
  readonly pattern?: RegExp
  readonly read: (tag: string, ends: ReadonlySet<string>) => Meaning | undefined
  /** Matches tags that tell it from the languages with the same delimiters. */
  readonly sign: RegExp
  /** Matches a tag that only prints a variable, whose path is the first group. */
  readonly variable: RegExp
  /** Matches each character of a text at which the engine would start to read code. */
  readonly opening: RegExp
  /** The characters that could join the tag or the text after them. */
  readonly joining: string
  /** A character that would lengthen the end of the tag before it, and code that parts the two. */
  readonly lengthens?: readonly [character: string, divider: string]
  /** Before a tag, makes the engine print it. */
  readonly escape?: string
  /** Code that prints one of those characters, for plain text, which has no entities. Some languages have none. */
  readonly print?: (character: string) => string
  /** What `mergeTags.typed` is by default. */
  readonly typed: 'any' | 'listed'
  /** Whether a tag can do more than read values: call into the server's own language, for one. */
  readonly runsCode?: true
}

const path = String.raw`[a-z]\w*(?:\.[a-z]\w*)*`
const phpPath = String.raw`\$([a-z]\w*(?:->[a-z]\w*)*)`
const variable = (opens: string, inner: string, closes: string): RegExp =>
  new RegExp(`^${opens} *${inner} *${closes}$`, 'i')
const inBraces = variable('\\{\\{', `(${path})`, '\\}\\}')
const printInBraces = (character: string): string => `{{ "${character}" }}`
const statements = [tags.double, tags.statement, tags.commentBlock, tags.verbatim]
const inStatements = { read: readStatement, variable: inBraces, joining: '{', print: printInBraces }
const embedded = { tags: [tags.percent], joining: '<', typed: 'listed', runsCode: true } as const

/** Among languages with the same delimiters and no sign of either, the first is assumed. */
export const languages: readonly Language[] = [
  {
    name: 'handlebars',
    tags: [tags.double, tags.triple, tags.note, tags.longNote, tags.rawBlock],
    read: readHandlebars,
    sign: /^\{\{~?(?:[#^/!>{]|\s*else\b(?!\s*-|\s+(?:if|with) [.$]))/,
    variable: inBraces,
    opening: /\{(?=\{)/,
    joining: '{\\',
    escape: '\\',
    lengthens: ['}', '{{!}}'],
    // The comment takes the space away again. A backslash would do for `{{`, but not for what stands before a tag.
    print: (character) => `${character} {{~!}}`,
    typed: 'any',
  },
  {
    ...inStatements,
    name: 'liquid',
    tags: statements,
    sign: /^\{%-?\s*(?:elsif|unless|assign|capture|case|render|echo|liquid|tablerow)\b|^\{\{[^"']*\|\s*\w+: /,
    opening: /\{(?=[{%])/,
    typed: 'any',
  },
  {
    ...inStatements,
    name: 'jinja',
    tags: [...statements, tags.hashNote],
    sign: /^\{#|^\{%\+|^\{%[-~]?\s*(?:elif|elseif|set|extends|block\w*|url|load|static|macro|with|trans\w*|csrf_token|empty|verbatim)\b|^\{\{[^"']*\|\s*\w+(?:\(|:\S)/,
    opening: /\{(?=[{%#])/,
    typed: 'listed',
    runsCode: true,
  },
  {
    ...embedded,
    name: 'erb',
    read: readErb,
    sign: /^<%[-=]*\s*(?:end|elsif|unless|when)\b|^<%-?\s*(?:else\s*-?%>|if\s+[^\s(])|\b(?:do|then)\s*(?:\|[^|]*\|\s*)?-?%>$|^[^"']*\B@[a-z]|\{\s*\|/,
    variable: variable('<%=', `@?(${path})`, '%>'),
    opening: /<(?=%)/,
    print: (character) => `<%= '${character}' %>`,
  },
  {
    ...embedded,
    name: 'ejs',
    read: readEjs,
    sign: /\{\s*[-_]?%>$|^<%_|^<%\s*(?:\}\s*(?:\)|else)|(?:const|let|var)\s)|\blocals\.|^<%-\s*include\(/,
    variable: variable('<%=', `(${path})`, '%>'),
    // EJS drops an end that nothing opened.
    opening: /<(?=%)|%(?=>)/,
    print: (character) => `<%- '${character}' %>`,
  },
  {
    name: 'php',
    tags: [tags.php, tags.lastPhp],
    read: readPhp,
    sign: /^<\?/,
    variable: variable(String.raw`<\?(?:=|php echo )`, `${phpPath};?`, '\\?>'),
    opening: /<(?=\?)/,
    joining: '<',
    print: (character) => `<?= '${character}' ?>`,
    typed: 'listed',
    runsCode: true,
  },
  {
    name: 'blade',
    tags: [
      ...[tags.double, tags.triple, tags.bladeNote, tags.unescaped, tags.directive, tags.directiveCall],
      ...[tags.phpBlock, tags.bladeVerbatim, tags.php, tags.lastPhp],
    ],
    read: (tag, ends) => (tag[0] === '@' ? readDirective(tag, ends) : tag[0] === '<' ? readPhp(tag, ends) : printing),
    sign: /^@|^\{!!|^\{\{(?:--|\s*\$\w+(?:->|\[)|\s*\w+\(['$])/,
    variable: variable('\\{\\{', phpPath, '\\}\\}'),
    opening: /\{(?=[{!])|\B@(?=[\w@{])|<(?=\?|\/?\s*x[-:])/,
    joining: '{@<',
    escape: '@',
    print: (character) => `{!! '${character}' !!}`,
    typed: 'listed',
    runsCode: true,
  },
  {
    name: 'go',
    tags: [tags.double, tags.goNote],
    read: readGo,
    sign: /^\{\{-?\s*(?:\.[A-Z]|\/\*|(?:if|range|with|define|block|template)\s+[^\s|}-])/,
    variable: variable('\\{\\{', `\\.(${path})`, '\\}\\}'),
    opening: /\{(?=\{)/,
    joining: '{',
    print: printInBraces,
    typed: 'listed',
    runsCode: true,
  },
  {
    name: 'freemarker',
    tags: [tags.dollar, tags.marker, tags.markerNote, tags.noParse],
    read: readFreeMarker,
    sign: /^<\/?#|^\$\{[\w.]+(?:\?[a-z]|!["}])/,
    variable: variable('\\$\\{', `(${path})`, '\\}'),
    opening: /[$#](?=\{)|<(?=\/?[#@])|\[(?=\/?[#@=])/,
    joining: '$#<[',
    print: (character) => `\${"${character}"}`,
    typed: 'listed',
    runsCode: true,
  },
  {
    name: 'ampscript',
    tags: [tags.ampBlock, tags.ampCall, tags.ampName],
    read: readAmpScript,
    sign: /^%%[[=]/,
    variable: variable('%%(?:=v\\(@)?', '([a-z]\\w*)', '(?:\\)=)?%%'),
    // Marketing Cloud also runs its Guide language, between braces.
    opening: /%(?=%)|(?<=%)%|\{(?=\{)/,
    joining: '%',
    print: (character) => `%%=Char(${character.charCodeAt(0)})=%%`,
    typed: 'listed',
    runsCode: true,
  },
  {
    name: 'mailchimp',
    tags: [tags.starBar],
    read: readMailchimp,
    sign: /^\*\|[A-Z]/,
    variable: variable('\\*\\|', '([a-z]\\w*)', '\\|\\*'),
    opening: /\*(?=\|)/,
    joining: '*',
    typed: 'any',
  },
  {
    name: 'percent',
    tags: [],
    pattern: /%%[^\s%][^%]*%%|%[a-z_/][^%]*(?<!\s)%/i,
    read: (tag) => (/^%(?:IF\s|ELSE|\/IF)/i.test(tag) ? silent : printing),
    sign: /^$/,
    variable: variable('%%?', `(${path})`, '%%?'),
    opening: /%(?=[%a-z_/])/i,
    joining: '%',
    typed: 'any',
  },
]

export function languageNamed(name: unknown): Language | undefined {
  return languages.find((language) => language.name === name)
}
