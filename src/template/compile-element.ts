import { isSafeCss } from '../html/css.js'
import { findAttribute, voidElements, wordSet, type HtmlElement } from '../html/nodes.js'
import { readStartTag } from '../html/start-tag.js'
import { expressionOf, fail, type Site } from './compilation.js'
import { compileAttributes } from './compile-attributes.js'
import { planContext } from './compile-context.js'
import { planEditing } from './compile-editable.js'
import { stageParts, type CompileChildren } from './compile-stage.js'
import { declareFieldElement } from './declare-field.js'
import { drop, dropAnnotations, settingOf, type ElementPlan } from './element-plan.js'
import { textOf } from './expression.js'
import { placed } from './interpolate.js'
import { safeHtml, safeText, withNames, type Part } from './scope.js'

/** What `:tag` may give. An author's value could otherwise make a `<script>` of the text inside. */
const boundTags = wordSet(`
  a address article aside b blockquote button caption center code dd details div dl dt em fieldset figcaption figure
  font footer form h1 h2 h3 h4 h5 h6 header i label li main menu nav ol p pre section small span strong summary table
  tbody td tfoot th thead tr ul`)

const optionalEnds = wordSet('p li dt dd option td th tr tbody thead tfoot caption colgroup')

const hasEndTag = (element: HtmlElement): boolean => element.innerEnd < element.end

/** The end tag as written, or a new one for an element that only its wrapper's end tag closed. */
function endTagOf(site: Site, element: HtmlElement, spelling: string): string {
  const isLeftOpen = element.innerEnd === site.wrapperEnd && !element.selfClosing && !optionalEnds.has(element.name)
  return site.source.slice(element.innerEnd, element.end) || (isLeftOpen && !site.inComment ? `</${spelling}>` : '')
}

/** `v-text` and `v-html`. */
function planValue(site: Site, plan: ElementPlan): void {
  const { element, tag } = plan
  const attribute = findAttribute(element, 'v-html') ?? findAttribute(element, 'v-text')
  if (!attribute) return
  const expression = expressionOf(site, attribute)
  if (plan.inner || voidElements.has(tag) || (tag === 'script' && expression.readsAuthorsData)) {
    fail(site, attribute.start, `${attribute.name} cannot fill this <${tag}>. Put it on an element of its own.`)
  }
  plan.inner = (scope) => {
    const text = textOf(expression.valueIn(scope.names))
    const trusted = (): string => textOf(expression.valueIn(scope.defaults()))
    if (tag === 'script') return trusted()
    if (tag === 'style') {
      if (text === trusted()) return text
      const css = text.replace(/<|(?<=-!?)>/g, ' ')
      return isSafeCss(text) && scope.guard.suitsCss(css) ? css : ''
    }
    if (attribute.name === 'v-text') return placed(site, safeText(scope, text))
    const own = trusted()
    return placed(site, text === own ? own : safeHtml(scope, text, own))
  }
}

/** The name that `<comp>` or `<context>` is emitted under. */
function renamedTag(site: Site, plan: ElementPlan): Part | undefined {
  const { name } = plan.element
  if (name !== 'comp' && name !== 'context') return undefined
  const setting = settingOf(site, plan.element, 'tag')
  drop(plan, 'tag config')
  if (!setting || setting.fixed !== undefined) return setting?.fixed || plan.tag
  return (scope) => {
    const tag = setting.valueIn(scope)
    const isOwn = /^[a-z][\w:-]*$/i.test(tag) && tag === setting.valueIn(withNames(scope, scope.defaults()))
    return isOwn || boundTags.has(tag) ? tag : plan.tag
  }
}

export function compileElement(site: Site, element: HtmlElement, compileChildren: CompileChildren): Part[] {
  const { name, children, selfClosing } = element
  const isTemplate = name === 'template' && element.attributes.some((it) => /^v-|^:?data-context$/.test(it.name))
  const inside = isTemplate || name === 'comp' ? { ...site, wrapperEnd: element.innerEnd } : site
  const ownChildren = (): Part[] =>
    stageParts(site, element, compileChildren) ?? compileChildren(inside, children, name)
  // Without an end tag, what the parser took for the children of these is what follows them.
  const following = (): Part[] => (hasEndTag(element) ? [] : ownChildren())
  if (name === 'cm-field') {
    declareFieldElement(site, element)
    return following()
  }

  const tag = name === 'comp' ? site.rootTag : name === 'context' ? 'div' : name
  const plan: ElementPlan = { element, tag, replacements: new Map(), additions: [] }
  planEditing(site, plan)
  planValue(site, plan)
  planContext(site, plan, compileChildren)
  dropAnnotations(site, plan)
  const { inner } = plan
  if (name === 'cm-context') return [inner ?? '', ...following()]
  if (isTemplate) return inner ? [inner] : ownChildren()

  const renamed = renamedTag(site, plan)
  const written = readStartTag(element)
  const isVoid = voidElements.has(tag)
  const opensUp = selfClosing && !isVoid && Boolean(renamed ?? inner)
  const tail = opensUp ? '>' : written.tail
  const start = [
    '<',
    renamed ?? written.name,
    ...compileAttributes(site, element, plan.replacements),
    ...plan.additions,
    tail,
  ]
  const content = inner ? [inner] : ownChildren()
  if (isVoid) return [...start, ...content]
  if (renamed) {
    const after = name === 'context' ? following() : []
    return [...start, ...content, '</', renamed, '>', ...after]
  }
  return [...start, ...content, opensUp ? `</${written.name}>` : endTagOf(site, element, written.name)]
}
