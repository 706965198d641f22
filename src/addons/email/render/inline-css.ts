import { Html, type HtmlElement } from '../../../core.js'
import { mapAroundMergeTags, mask, maskMergeTags, parseMasked } from './merge-tags.js'
import { readDeclarations, readRules, sheetsIn, type Declaration } from './read-css.js'
import { compileSelectors, type CompiledSelector } from './selectors.js'
import { styledElements, type Styled } from './styled-tree.js'

interface Rule extends CompiledSelector {
  readonly declarations: readonly Declaration[]
}

type Variables = ReadonlyMap<string, string>

const unseen = /^(?:head|title|meta|link|base|style|script|template|xml)$|:/

/** From the weakest to the strongest. A sheet or a declaration that a condition governs is left to the client. */
function rulesOf(html: string): Rule[] {
  // Sheets are mostly in the head, and an email whose sheets have nothing to inline need not be read further.
  const [throughSheets = ''] = /^[^]*<style[^]*?(?:<\/style[^>]*>|$)/i.exec(html) ?? []
  const rules = sheetsIn(parseMasked(throughSheets))
    .filter((sheet) => Html.attributeValue(sheet, 'data-embed') === undefined)
    .flatMap(({ innerStart, innerEnd }) => readRules(html.slice(innerStart, innerEnd), innerStart))
  if (rules.length === 0) return []
  const { stateAt } = Html.nestingOf(html)
  const isCertain = (offset: number): boolean => stateAt(offset) === stateAt(0)
  return rules
    .flatMap((rule) => {
      const declarations = rule.declarations.filter(({ start, end }) => isCertain(start) && isCertain(end))
      return compileSelectors(rule.selectors).map((selector) => ({ ...selector, declarations }))
    })
    .sort((one, other) => one.specificity - other.specificity)
}

/** The winners in cascade order, which settles shorthands against longhands. A rule's own fallbacks stay. */
function cascade(rules: readonly Rule[], isLeftOut: (rule: Rule) => boolean): Declaration[] {
  const ranked = [false, true].flatMap((important) =>
    rules.flatMap((rule) =>
      rule.declarations.filter((found) => found.important === important).map((declaration) => ({ rule, declaration })),
    ),
  )
  const winners = new Map(ranked.map((entry) => [entry.declaration.property, entry]))
  return ranked.flatMap(({ rule, declaration }) => {
    const winner = winners.get(declaration.property)
    const wins = winner?.rule === rule && winner.declaration.important === declaration.important
    return wins && !isLeftOut(rule) ? declaration : []
  })
}

/** Many clients know no `var()`. The limits end cycles, and variables that multiply one another. */
function resolve(value: string, variables: Variables): string {
  let resolved = value
  for (let round = 0; round < 8 && resolved.length < 2000; round++)
    resolved = resolved.replace(
      /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/g,
      (call, name: string, fallback?: string) => variables.get(name) ?? fallback?.trim() ?? call,
    )
  return resolved.includes('var(') || resolved.includes(mask) ? value : resolved
}

function write(declarations: readonly Declaration[], quote: string): string {
  const other = quote === '"' ? "'" : '"'
  const written = declarations.map(({ property, value }) => {
    const inner = maskMergeTags(value).includes(other) ? `&#${quote.charCodeAt(0)};` : other
    const escape = (css: string): string => css.replace(/&(?!\w+=)/g, '&amp;').replaceAll(quote, inner)
    return `${property}: ${mapAroundMergeTags(value, escape)};`
  })
  return written.join(' ')
}

/** The start tag, with what beats its own `style` after that, and the rest before. */
function styledTag(html: string, element: HtmlElement, declarations: readonly Declaration[]): string {
  const { start, innerStart, attributes } = element
  const style = attributes.find(({ name }) => name === 'style')
  if (!style) {
    const last = attributes.at(-1)
    // After a bare `alt=`, the new attribute would be read as its value.
    const at = last && !/=\s*$/.test(html.slice(last.start, last.end)) ? last.end : start + 1 + element.name.length
    return `${html.slice(start, at)} style="${write(declarations, '"')}"${html.slice(at, innerStart)}`
  }
  const quote = style.quote || '"'
  const raw = style.raw && html.slice(style.valueStart, style.valueStart + style.raw.length)
  const strong = declarations.filter(({ important }) => important)
  const before = write(declarations.slice(0, declarations.length - strong.length), quote)
  const isOpen = strong.length > 0 && !/^$|;$/.test(Html.decodeText(raw).trim())
  const own = (style.quote ? raw : raw.replaceAll('"', '&quot;')) + (isOpen ? ';' : '')
  const value = [before, own, write(strong, quote)].filter(Boolean).join(' ')
  const name = style.quote
    ? html.slice(style.start, style.end - raw.length - 2)
    : `${html.slice(style.start, style.start + 5)}=`
  return html.slice(start, style.start) + name + quote + value + quote + html.slice(style.end, innerStart)
}

/**
 * Adds to `style` attributes what the `<style>` elements say, and changes no other byte. The sheets stay, so a
 * declaration is copied without its `!important`, which Outlook would drop and no media query could beat.
 */
export function inlineCss(html: string): string {
  const rules = rulesOf(html)
  if (rules.length === 0) return html
  const { stateAt: blockAt } = Html.nestingOf(html.replaceAll('<!', '  '))
  const elements = styledElements(parseMasked(html), blockAt)
  const variablesOf = new Map<Styled | null, Variables>()
  let result = ''
  let at = 0
  for (const styled of elements) {
    const { element } = styled
    const inherited = variablesOf.get(styled.parent) ?? new Map<string, string>()
    variablesOf.set(styled, inherited)
    if (!element || unseen.test(styled.name)) continue
    const block = blockAt(element.start)
    // A `style` that a merge tag may or may not write can be neither added to nor doubled.
    const isUnsure = element.attributes.some(
      ({ name, start }) => name.endsWith(`${mask}style`) || (name === 'style' && blockAt(start) !== block),
    )
    if (isUnsure) continue

    const own = readDeclarations(styled.attributes.get('style') ?? '')
    const matching = rules.filter((rule) => rule.matches(styled))
    // Inside a loop or a condition, an element's place among its siblings is not known yet.
    const winners = cascade(matching, (rule) => rule.positional && block !== blockAt(0))
    const custom = [...winners, ...own].filter(({ property }) => property.startsWith('--'))
    const defined = custom.map(({ property, value }) => [property, value] as const)
    const variables = defined.length > 0 ? new Map([...inherited, ...defined]) : inherited
    variablesOf.set(styled, variables)

    const added = winners
      .filter((declaration) => !custom.includes(declaration))
      .map((declaration) => ({ ...declaration, value: resolve(declaration.value, variables) }))
      .filter(
        ({ property, value, important }) =>
          !own.some((kept) => kept.property === property && (!important || kept.important || kept.value === value)),
      )
    if (added.length === 0) continue
    result += html.slice(at, element.start) + styledTag(html, element, added)
    at = element.innerStart
  }
  return result + html.slice(at)
}
