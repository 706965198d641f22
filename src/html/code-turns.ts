/** Which blocks a tag opens, divides and closes, by the grammar of each language. */

export interface Turn {
  readonly role: 'open' | 'middle' | 'close'
  /** What pairs an opening with its end. For a middle, the keywords of the blocks that it may divide, joined by `|`. */
  readonly kind: string
  /** The keyword of an opening, where `kind` is not that. */
  readonly word?: string
  /** For a middle that nothing but the end may follow, as with `else`. */
  readonly isLast?: boolean
}

export interface Meaning {
  readonly prints: boolean
  readonly turns: readonly Turn[]
}

/** `ends` holds each `x` for which the source has an `endx` or the like, which is how a custom block is known. */
export type Reader = (tag: string, ends: ReadonlySet<string>) => Meaning

export const printing: Meaning = { prints: true, turns: [] }
export const silent: Meaning = { prints: false, turns: [] }

const open = (kind: string, word?: string): Turn => ({ role: 'open', kind, word })
const close = (kind: string): Turn => ({ role: 'close', kind })
const middle = (kind: string, isLast = false): Turn => ({ role: 'middle', kind, isLast })
const steering = (...turns: Turn[]): Meaning => ({ prints: false, turns })

/** Without the blocks that a tag both opens and closes. */
function leftOver(turns: readonly Turn[]): Turn[] {
  const left: Turn[] = []
  for (const turn of turns) {
    const last = left.at(-1)
    if (last?.role !== 'open' || turn.role === 'open') left.push(turn)
    else if (turn.role === 'close') left.pop()
  }
  return left
}

export const readHandlebars: Reader = (tag) => {
  const [, sign, word = ''] = /^\{\{~?\s*(#[>*]?|[\^/])?\s*([^\s~}()]*)/.exec(tag) ?? []
  const isBare = /^\{\{~?\s*(?:\^|else)\s*~?\}\}$/.test(tag)
  if (isBare || (!sign && word === 'else')) return steering(middle('', isBare))
  return sign ? steering(sign === '/' ? close(word) : open(word)) : printing
}

const blockTags =
  /^(?:if|unless|for|case|switch|capture|comment|raw|verbatim|tablerow|block|with|macro|call|filter|ifchanged|autoescape|spaceless|apply|embed|sandbox|blocktrans(?:late)?|form|paginate|style|stylesheet|javascript)$/
const branches = new Map([
  ['else', middle('if|unless|for|case|ifchanged|ifequal|ifnotequal|asyncEach', true)],
  ...['elsif', 'elif', 'elseif'].map((word) => [word, middle('if|unless')] as const),
  ['when', middle('case')],
  ['empty', middle('for', true)],
  ['plural', middle('blocktrans|blocktranslate', true)],
  ['pluralize', middle('trans', true)],
])

/** Liquid, Jinja, Django, Twig and Nunjucks. */
export const readStatement: Reader = (tag, ends) => {
  const [, word, rest = ''] = /^\{%[-+~]?\s*(\w*)\s*([^]*)%\}$/.exec(tag) ?? []
  if (word === undefined) return printing
  const branch = branches.get(word)
  if (branch) return steering(branch)
  if (/^end\w/.test(word)) return steering(close(word.slice(3)))
  // `{% set a = 1 %}`, `{% trans "a" %}` and Twig's `{% block a "b" %}` have no end, unlike their namesakes.
  const isWhole = { set: /^[\w\s,.]*=/, trans: /^["']/, block: /^\w+\s+(?!scoped|required)[^\s+~-]/ }
  if (Object.hasOwn(isWhole, word) && isWhole[word as 'set'].test(rest)) return word === 'set' ? silent : printing
  if (word === 'set' || blockTags.test(word) || ends.has(word)) return steering(open(word))
  return /^(?:url|static|trans|translate|echo|now|cycle|firstof|widthratio|include|render)$/.test(word)
    ? printing
    : silent
}

export const readGo: Reader = (tag) => {
  const [, word = '', rest = ''] = /^\{\{-?\s*(\$?\w*)\s*([^]*?)-?\}\}$/.exec(tag) ?? []
  if (word === 'end') return steering(close('end'))
  if (word === 'else') return steering(middle('if|with|range', !rest))
  if (/^(?:if|range|with|define|block)$/.test(word)) return steering(open('end', word))
  return /^(?:break|continue)$/.test(word) || /^:?=/.test(rest) ? silent : printing
}

const quoted = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'`
const closers: Readonly<Record<string, string>> = { '}': '{', ')': '(', ']': '[' }

const rubyToken = new RegExp(String.raw`${quoted}|#.*|[.:@$]\w+|\w+[?!]?(?::(?!:))?|\S|\n`, 'g')

function rubyTurns(code: string): Turn[] {
  const turns: Turn[] = []
  let [startsStatement, awaitsDo] = [true, false]
  for (const [token] of code.matchAll(rubyToken)) {
    // Anywhere else, `if` and its kin only modify the statement before them.
    const opens =
      /^(?:case|begin|def|for)$/.test(token) || (startsStatement && /^(?:if|unless|while|until)$/.test(token))
    if (opens || (token === 'do' && !awaitsDo)) turns.push(open('end', token))
    else if (token === 'end') turns.push(close('end'))
    else if (/^(?:else|elsif|when|rescue|ensure)$/.test(token)) {
      turns.push(
        middle({ elsif: 'if', when: 'case', else: 'if|unless|case|begin' }[token] ?? 'begin|do|def', token === 'else'),
      )
    } else if ('{(['.includes(token)) turns.push(open(token))
    else if (Object.hasOwn(closers, token)) turns.push(close(closers[token] as string))
    awaitsDo = opens ? /^(?:while|until|for)$/.test(token) : awaitsDo && !/^(?:do|;|\n)$/.test(token)
    startsStatement = /^(?:[\n;=(,|&{]|then|else|do)$/.test(token)
  }
  return leftOver(turns)
}

const curlyToken = new RegExp(
  String.raw`${quoted}|\`[^\`]*\`|/\*[^]*?\*/|(?://|#(?!\[)).*|(?:[$.]|->)?\w+|[{}()[\]:;]`,
  'g',
)

/** JavaScript and PHP, with the latter's `if (…):` and `endif`. */
function curlyTurns(code: string, isPhp: boolean): Turn[] {
  const turns: Turn[] = []
  const tokens = [...code.matchAll(curlyToken)].map(([token]) => token.toLowerCase()).filter((it) => !/^[/#]/.test(it))
  /** For each open round bracket, the word before it. */
  const calls: string[] = []
  let keyword = ''
  tokens.forEach((token, index) => {
    const before = tokens[index - 1] ?? ''
    if (token === '(') calls.push(before === 'if' && tokens[index - 2] === 'else' ? 'elseif' : before)
    const head = before === ')' ? keyword : before
    if (token === ')') keyword = calls.pop() ?? ''
    const continues = /^(?:else|elseif|catch|finally)$/.test(head)
    if (token === '{' && continues) {
      const ended = turns.findLastIndex(({ role, kind }) => role === 'close' && kind === '{')
      // The branch before it ends in an earlier tag, or else in this one, and then this is the block's first sight.
      const divides = ended >= 0 && leftOver(turns).length > leftOver(turns.slice(0, ended)).length
      if (divides) turns.splice(ended, Infinity, middle(head.startsWith('else') ? 'if' : 'try', head === 'else'))
      else turns.push(open('{', head.startsWith('else') ? 'if' : 'try'))
    } else if ('{(['.includes(token)) turns.push(open(token, head))
    else if (Object.hasOwn(closers, token)) turns.push(close(closers[token] as string))
    else if (isPhp && /^end(?:if|for|foreach|while|switch)$/.test(token)) turns.push(close(token.slice(3)))
    else if (isPhp && token === ':' && continues) turns.push(middle('if', head === 'else'))
    else if (isPhp && token === ':' && /^(?:if|for|foreach|while|switch)$/.test(head)) turns.push(open(head))
    else if (token === 'case' || (token === ':' && before === 'default')) turns.push(middle('switch'))
  })
  return leftOver(turns)
}

function readEmbedded(tag: string, turnsOf: (code: string) => Turn[], printer: RegExp): Meaning {
  if (tag[2] === '#') return silent
  const turns = turnsOf(tag.replace(/^<%[-_=]{0,2}|[-_]?%>$/g, ''))
  return { prints: turns.length === 0 && printer.test(tag), turns }
}

export const readErb: Reader = (tag) => readEmbedded(tag, rubyTurns, /^<%=/)
export const readEjs: Reader = (tag) => readEmbedded(tag, (code) => curlyTurns(code, false), /^<%[=-]/)

export const readPhp: Reader = (tag) => {
  const code = tag.replace(/^<\?(?:php)?|\?>$/gi, '').replace(/<<<[ \t]*["']?(\w+)[^]*?\n\s*\1\b/g, '')
  const turns = curlyTurns(code, true)
  return { prints: turns.length === 0 && /^\s*(?:=|[a-z_]\w*\s*\([^;]*;?\s*$)|\b(?:echo|printf?)\b/i.test(code), turns }
}

const conditions =
  'if|unless|isset|empty|auth|guest|env|production|hassection|sectionmissing|can|cannot|canany|error|session'
const bladeBlocks = new RegExp(
  `^(?:${conditions}|for|foreach|forelse|while|switch|section|push|prepend|once|component|slot|fragment|pushonce|pushif)$`,
)
const bladeCalls =
  /^(?:include\w*|each|yield|json|js|lang|choice|class|style|checked|selected|disabled|readonly|required|method|stack|vite|dump)$/
const bladeBare =
  /^(?:else|empty|default|auth|guest|production|once|show|stop|append|overwrite|break|continue|csrf|parent|end\w+)$/

/** Undefined for a word after `@` that Blade leaves alone, as in `@media`. */
export function readDirective(tag: string, ends: ReadonlySet<string>): Meaning | undefined {
  const word = /\w+/.exec(tag)?.[0].toLowerCase() ?? ''
  const isCall = tag.endsWith(')')
  if (word === 'php') return silent
  if (!isCall && !bladeBare.test(word) && !ends.has(word)) return undefined
  if (word.startsWith('else')) return steering(middle('', word === 'else'))
  if (word === 'empty' && !isCall) return steering(middle('forelse', true))
  if (word === 'case' || word === 'default') return steering(middle('switch'))
  if (/^(?:show|stop|append|overwrite)$/.test(word))
    return ends.has('section(') ? steering(close('section')) : undefined
  // Every condition compiles to an `if`, so `@endif` ends any of them.
  const kindOf = (name: string): string => (new RegExp(`^(?:${conditions})$`).test(name) ? 'if' : name)
  if (word.startsWith('end')) {
    const name = word.slice(3)
    return bladeBlocks.test(name) || ends.has(`${name}(`) ? steering(close(kindOf(name))) : undefined
  }
  if (/^(?:section|slot|push)$/.test(word) && /^[^(]*\(\s*(["'])[^"']*\1\s*,/.test(tag)) return silent
  if (bladeBlocks.test(word) || ends.has(word)) return steering(open(kindOf(word)))
  if (bladeCalls.test(word)) return printing
  return /^(?:extends|props|aware|inject|use|unset|break|continue|csrf|parent)$/.test(word) ? silent : undefined
}

export const readFreeMarker: Reader = (tag, ends) => {
  const [, slash, sign, name = '', rest = ''] = /^<(\/?)([#@])([\w.]*)([^]*)>$/.exec(tag) ?? []
  if (!sign) return printing
  const word = name.toLowerCase().replaceAll('_', '')
  if (word === 'sep') return silent
  if (slash) return steering(close(sign === '@' ? '@' : word))
  if (sign === '@')
    return !rest.endsWith('/') && (ends.has(`@${name}`) || ends.has('@')) ? steering(open('@')) : printing
  if (word === 'else' || word === 'elseif') return steering(middle(word === 'else' ? 'if|list' : 'if', word === 'else'))
  if (/^(?:case|default|on|recover)$/.test(word)) return steering(middle('switch|attempt'))
  const captures = /^(?:assign|global|local)$/.test(word) && !/=|\+\+|--/.test(rest)
  const opens =
    /^(?:if|list|items|foreach|switch|macro|function|attempt|compress|(?:no)?escape|(?:no)?autoesc|outputformat)$/
  return captures || opens.test(word) ? steering(open(word)) : silent
}

export const readAmpScript: Reader = (tag) => {
  if (!tag.startsWith('%%[')) return printing
  const words = tag.toLowerCase().matchAll(/"[^"]*"|'[^']*'|\/\*[^]*?\*\/|@?\w+/g)
  const turnsOf = ([word]: RegExpMatchArray): Turn[] => {
    if (word === 'if' || word === 'for') return [open(word)]
    if (word === 'endif' || word === 'next') return [close(word === 'next' ? 'for' : 'if')]
    return word === 'else' || word === 'elseif' ? [middle('if', word === 'else')] : []
  }
  return steering(...leftOver([...words].flatMap(turnsOf)))
}

export const readMailchimp: Reader = (tag, ends) => {
  const [, word = '', rest = ''] = /^\*\|(\w+):(\w*)/.exec(tag.toLowerCase()) ?? []
  if (word === 'end') return steering(close(rest))
  if (word === 'else' || word === 'elseif') return steering(middle('if|interested', word === 'else'))
  const opens = /^(?:if|ifnot|interested|rssitems|feedblock|feeditems)$/.test(word) || ends.has(`:${word}`)
  return opens ? steering(open(word === 'ifnot' ? 'if' : word)) : printing
}

/** What a `Reader` takes as `ends`. Blade's calls are listed too, with their bracket. */
export function endsIn(source: string): Set<string> {
  const found = source.matchAll(/\{%[-+~]?\s{0,20}end(\w+)|\B@end(\w+)|\B@(\w+ ?\()|<\/(@[\w.]*)>|\*\|END(:\w+)/g)
  return new Set(
    [...found].map(
      ([, tag, blade, call, macro, mail]) =>
        tag ?? macro ?? (blade ?? call ?? mail ?? '').toLowerCase().replace(' ', ''),
    ),
  )
}
