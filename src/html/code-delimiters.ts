/** How each kind of tag starts and ends. Languages share these, so code has one extent whatever its language is. */

export interface Delimiter {
  /** Sticky. Without `closes`, it matches the whole tag. */
  readonly opens: RegExp
  /** Tried in turn, each from the end of `opens`. Their groups are `close`, `stop`, `down` and `up`; other matches are skipped. */
  readonly readings: readonly RegExp[]
  /** A `comment` runs nothing; a `raw` stretch is printed as it stands. */
  readonly kind?: 'comment' | 'raw'
}

interface Grammar {
  /** What hides the end of the tag, such as a string. A tag is read again without these if it then has no end. */
  readonly skips?: RegExp
  /** What no such tag holds, so that an unfinished one does not swallow the next. */
  readonly stops?: RegExp
  /** Brackets inside which the tag does not end. */
  readonly nests?: '()' | '{}'
  readonly kind?: Delimiter['kind']
}

const strings = /"[^"\\]*(?:\\[^][^"\\]*)*"?|'[^'\\]*(?:\\[^][^'\\]*)*'?/
const phpSkips = new RegExp(
  String.raw`${strings.source}|/\*[^]*?(?:\*/|$)|(?://|#(?!\[))(?:(?!\?>).)*|<<<[ \t]*["']?(?<label>\w+)[^]*?(?:\n\s*\k<label>\b|$)`,
)
/** `a<b` is a comparison; these are elements. */
export const markup = /<(?:\/[a-z]|[a-z][\w:-]{0,30}(?:\s?\/?>|\s+[\w-]{1,30}=["']))/i

const orMarkup = (stop: RegExp): RegExp => new RegExp(`${stop.source}|${markup.source}`)

function delimiter(opens: RegExp, closes?: RegExp, { skips, stops, nests, kind }: Grammar = {}): Delimiter {
  const reading = (...more: (string | undefined)[]): RegExp =>
    new RegExp(
      [`(?<close>${closes?.source})`, stops && `(?<stop>${stops.source})`, ...more].filter(Boolean).join('|'),
      'gi',
    )
  const brackets = nests && `(?<down>\\${nests[0]})|(?<up>\\${nests[1]})`
  const readings = closes ? [...(skips ? [reading(skips.source, brackets)] : []), reading()] : []
  return { opens: new RegExp(opens.source, 'iy'), readings, kind }
}

const comment = { kind: 'comment' } as const
const raw = { kind: 'raw' } as const
const braced = { skips: strings, stops: orMarkup(/\{\{/) }
const stretch = (words: string, grammar: Grammar): Delimiter =>
  delimiter(
    new RegExp(String.raw`\{%[-+~]?\s{0,20}(?:${words})\b[^%{}]{0,200}%\}`),
    new RegExp(String.raw`\{%[-+~]?\s{0,20}end(?:${words})\b[^%{}]{0,200}%\}`),
    grammar,
  )

/** Where two start alike, the first that has an end is taken. */
export const delimiters = {
  longNote: delimiter(/\{\{~?!(?=--)/, /--~?\}\}/, comment),
  note: delimiter(/\{\{~?!/, /\}\}/, comment),
  bladeNote: delimiter(/\{\{--/, /--\}\}/, comment),
  goNote: delimiter(/\{\{(?:- )?\/\*/, /\*\/(?: -)?\}\}/, comment),
  rawBlock: delimiter(/\{\{\{\{[^{}/]{1,200}\}\}\}\}/, /\{\{\{\{\/[^{}]{1,200}\}\}\}\}/, raw),
  triple: delimiter(/\{\{~?\{(?!\{)/, /\}~?\}\}/, braced),
  double: delimiter(/\{\{(?!\{)/, /\}\}/, { ...braced, nests: '{}' }),
  commentBlock: stretch('comment|doc|schema', comment),
  verbatim: stretch('raw|verbatim', raw),
  statement: delimiter(/\{%/, /%\}/, { skips: strings, stops: orMarkup(/\{%/) }),
  hashNote: delimiter(/\{#/, /#\}/, { ...comment, stops: /<\/style/ }),
  unescaped: delimiter(/\{!!/, /!!\}/, { skips: strings, stops: /\{!!/ }),
  percent: delimiter(/<%(?!%)/, /(?<!%)%>/, { stops: /<%(?!%)/ }),
  php: delimiter(/<\?(?:php\b|=|\s)/, /\?>/, { skips: phpSkips }),
  /** A PHP file may end inside its code. */
  lastPhp: delimiter(/<\?php\s/, /$(?![^])/, { stops: /\?>/ }),
  phpBlock: delimiter(/\B@php\b(?!\s*\()/, /@endphp\b/),
  bladeVerbatim: delimiter(/\B@verbatim\b/, /@endverbatim\b/, raw),
  directiveCall: delimiter(/(?<![\w@])@[a-z]\w{1,30}[ \t]{0,4}\(/, /\)/, {
    skips: strings,
    stops: markup,
    nests: '()',
  }),
  directive: delimiter(/(?<![\w@])@[a-z]\w{1,30}(?![\w-]|\.\w)/),
  markerNote: delimiter(/<#--/, /-->/, comment),
  noParse: delimiter(/<#no_?parse>/, /<\/#no_?parse>/, raw),
  marker: delimiter(/<\/?[#@](?=[a-z]|(?<=\/.)>)/, />/, { skips: strings, stops: /<\/?[#@]/, nests: '()' }),
  dollar: delimiter(/\$\{(?!\{)/, /\}/, { skips: strings, stops: orMarkup(/\$\{/), nests: '{}' }),
  ampBlock: delimiter(/%%\[/, /\]%%/, { stops: /%%\[/ }),
  ampCall: delimiter(/%%=/, /=%%/, { skips: /"[^"]*"?|'[^']*'?/, stops: orMarkup(/%%[=[]/) }),
  ampName: delimiter(/%%\w[^%\n<>"'{}*@]{0,200}%%/),
  starBar: delimiter(/\*\|/, /\|\*/, { stops: orMarkup(/\*\|/) }),
  /** Smarty, Template Toolkit and their kin: kept whole, with no blocks. */
  other: delimiter(/\{\$[^{}<>"'%*@]{1,200}\}|\[\[[^[\]<>"'{}%*@]{1,200}\]\]/),
  toolkit: delimiter(/\[%/, /%\]/, { stops: orMarkup(/\[%/) }),
}

/** Matches the first character of whatever may start a tag that can hold a quote. */
export const anyOpening =
  /\{(?=[{%#]|!!)|<(?=%|\?|\/?[#@])|\$(?=\{)|%(?=%[[=])|\*(?=\|)|\[(?=%)|\B@(?=[a-z]\w*[ \t]*\(|php|verbatim)/i
