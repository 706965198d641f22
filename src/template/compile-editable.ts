import { warnOnce } from '../errors/report.js'
import { readableName } from '../fields/resolve-field.js'
import { escapeAttribute, escapeText } from '../html/escape.js'
import {
  attributeValue,
  findAttribute,
  inlineTags,
  voidElements,
  wordSet,
  type HtmlElement,
  type HtmlNode,
} from '../html/nodes.js'
import { plainText } from '../html/plain-text.js'
import { sanitizeHtml } from '../html/sanitize.js'
import { readStartTag, withValue } from '../html/start-tag.js'
import { isSafeUrl } from '../html/urls.js'
import type { RegionRules } from '../registry/definitions.js'
import { expressionOf, fail, type Site } from './compilation.js'
import { escapedFor, findBinding, type Replacements } from './compile-attributes.js'
import { declareField } from './declare-field.js'
import { member, type Names } from './evaluate.js'
import { textOf } from './expression.js'
import { placed } from './interpolate.js'
import { withRawTags, type Part, type Scope } from './scope.js'

/** An element on its way through the compiler. Each feature says what it changes. */
export interface ElementPlan {
  readonly element: HtmlElement
  /** The name that it is emitted under, as far as that is known before rendering. */
  readonly tag: string
  readonly replacements: Replacements
  /** Attributes that the source does not have. */
  readonly additions: Part[]
  /** What stands in place of its children. */
  inner?: Part
}

/** The value of an attribute that may be written out or bound. */
export interface Setting {
  readonly fixed?: string
  readonly valueIn: (scope: Scope) => string
}

const regionAttributes = wordSet('data-edit data-link data-context data-toolbar data-placeholder')
const literalAttributes = wordSet('data-edit data-link')

export function drop(plan: ElementPlan, names: string): void {
  for (const name of names.split(' ')) plan.replacements.set(name, () => '')
}

export function settingOf(site: Site, element: HtmlElement, name: string): Setting | undefined {
  const binding = site.literal ? undefined : findBinding(element, name)
  const expression = binding && expressionOf(site, binding)
  if (expression) return { valueIn: ({ names }) => textOf(expression.valueIn(names) ?? '') }
  const fixed = attributeValue(element, name)
  return fixed === undefined ? undefined : { fixed, valueIn: () => fixed }
}

/** Reads an editor attribute, and keeps it for the stage alone. */
function stageAttribute(site: Site, plan: ElementPlan, name: string): Setting | undefined {
  const setting = settingOf(site, plan.element, name)
  if (!setting) return undefined
  const onStage: Part = (scope) => (scope.target.onStage ? ` ${name}="${escapeAttribute(setting.valueIn(scope))}"` : '')
  plan.replacements.set(name, () => (site.inComment ? '' : onStage))
  return setting
}

function keyOf(site: Site, plan: ElementPlan, name: string): Setting | undefined {
  const key = stageAttribute(site, plan, name)
  if (key?.fixed === '') fail(site, plan.element.start, `${name} needs a key, as in ${name}="title".`)
  return key
}

/** Makes an attribute follow a field's output. While that equals what the source says, the source's bytes stay. */
function bindToField(site: Site, plan: ElementPlan, name: string, key: Setting, type: string, label: string): void {
  if (!site.literal && findBinding(plan.element, name)) return
  const suffix = name === 'alt' ? 'Alt' : ''
  const attribute = findAttribute(plan.element, name)
  const own = attributeValue(plan.element, name) ?? ''
  if (key.fixed) declareField(site, { result: key.fixed + suffix, type, label }, own)

  const part =
    (kept: string, write: (raw: string) => string): Part =>
    (scope) => {
      const outputIn = (names: Names): string => textOf(member(names.fields, key.valueIn(scope) + suffix) ?? own)
      const value = outputIn(scope.names)
      if (value === own) return kept
      const isSafe = name === 'alt' || isSafeUrl(value, name) || value === outputIn(scope.defaults())
      return isSafe ? write(escapedFor(site, attribute, value)) : ''
    }
  if (!attribute) plan.additions.push(part('', (raw) => ` ${name}="${raw}"`))
  plan.replacements.set(name, (it) => part(it.gap + it.text, (raw) => it.gap + withValue(it, raw)))
}

/** The element's own HTML. Regions do not nest, so editor attributes inside it are left out. */
function defaultHtml(site: Site, element: HtmlElement): string {
  const write = (node: HtmlNode): string => {
    if (node.type !== 'element') return site.source.slice(node.start, node.end)
    const { name, attributes, tail } = readStartTag(node, site.source)
    const editorAttributes = site.literal ? literalAttributes : regionAttributes
    const isRegion = attributes.some(
      ({ attribute: { name } }) => editorAttributes.has(name) && /edit|link|context/.test(name),
    )
    if (isRegion) warnOnce(`In ${site.owner}, a <${name}> inside a data-edit region is edited as part of that text.`)
    const kept = attributes.filter(({ attribute }) => !isRegion || !editorAttributes.has(attribute.name))
    const startTag = `<${name}${kept.map(({ gap, text }) => gap + text).join('')}${tail}`
    return startTag + node.children.map(write).join('') + site.source.slice(node.innerEnd, node.end)
  }
  return element.children.map(write).join('')
}

function planText(site: Site, plan: ElementPlan, key: Setting): void {
  const { element, tag } = plan
  if (voidElements.has(tag) || /^(?:script|style|xmp|template)$/.test(tag)) {
    fail(site, element.start, `<${tag}> cannot hold rich text. Put data-edit on another element, or use a field.`)
  }
  const own = defaultHtml(site, element)
  if (key.fixed && !site.declared.content.get(key.fixed)) site.declared.content.set(key.fixed, own)
  if (key.fixed && inlineTags.has(tag)) site.declared.inline.add(key.fixed)
  const isPlain = tag === 'title' || tag === 'textarea'

  plan.inner = (scope) => {
    const name = key.valueIn(scope)
    const trusted = textOf(member(scope.defaultContent, name) ?? own)
    const stored = textOf(member(scope.content, name) ?? trusted)
    const clean = (): string => (isPlain ? escapeText(plainText(stored)) : sanitizeHtml(stored, { trusted }))
    const html = stored === trusted ? stored : withRawTags(scope, clean())
    if (site.inComment) return html === own ? own : placed(site, html)
    return scope.target.text(name, html)
  }
}

/** `data-edit` and `data-link`. */
export function planEditing(site: Site, plan: ElementPlan): void {
  const edit = keyOf(site, plan, 'data-edit')
  const link = keyOf(site, plan, 'data-link')
  const label = site.literal ? undefined : attributeValue(plan.element, 'data-label')
  const labelOf = (key: Setting): string => label ?? readableName(key.fixed ?? '')
  if (link) bindToField(site, plan, 'href', link, 'field-link', labelOf(link))
  if (edit && plan.tag === 'img') {
    bindToField(site, plan, 'src', edit, 'field-image', labelOf(edit))
    bindToField(site, plan, 'alt', edit, 'field-text', `${labelOf(edit)}: alt text`)
  } else if (edit) {
    planText(site, plan, edit)
  }
  if (site.literal) return
  if (edit) for (const name of ['data-toolbar', 'data-placeholder']) stageAttribute(site, plan, name)
  if (link || (edit && plan.tag === 'img')) drop(plan, 'data-label')
}

/** Takes `data-stage` and `data-component` out of the output. */
export function dropAnnotations(site: Site, plan: ElementPlan): void {
  const { element } = plan
  const component = findAttribute(element, 'data-component')
  if (component && element === site.lifted) {
    if (!component.raw) fail(site, component.start, 'data-component needs a name, as in data-component="hero".')
    drop(plan, 'data-component data-display data-category')
  } else if (component && site.literal) {
    fail(site, component.start, 'data-component must be on a child of the element that has data-stage.')
  }
  if (findAttribute(element, 'data-stage') && plan.inner) {
    fail(site, element.start, 'The stage cannot also be a text or a context. Give each an element of its own.')
  }
  drop(plan, 'data-stage')
}

function rulesOf(site: Site, plan: ElementPlan): RegionRules {
  const rules: RegionRules = {}
  for (const rule of ['allow', 'deny', 'min', 'max'] as const) {
    const text = attributeValue(plan.element, rule) ?? attributeValue(plan.element, `data-${rule}`)
    drop(plan, `${rule} data-${rule}`)
    if (text === undefined) continue
    if (rule === 'allow' || rule === 'deny') rules[rule] = text.split(/[\s,]+/).filter(Boolean)
    else if (/^\s*\d+\s*$/.test(text)) rules[rule] = Number(text)
    else fail(site, plan.element.start, `${rule}="${text}" must be a whole number of blocks.`)
  }
  return rules
}

/** `<context>`, `<cm-context>` and `data-context`. */
export function planContext(site: Site, plan: ElementPlan): void {
  const { element } = plan
  const isContextTag = element.name === 'context' || element.name === 'cm-context'
  const listed = /^\s*config\.contexts(?:\.([\w$]+)|\[['"](.+)['"]\])\s*$/.exec(
    findBinding(element, 'contexts')?.raw ?? '',
  )
  const fixed = listed?.[1] ?? listed?.[2]
  const name =
    settingOf(site, element, 'data-context') ??
    (isContextTag
      ? (settingOf(site, element, 'name') ?? { fixed: fixed ?? '', valueIn: () => fixed ?? '' })
      : undefined)
  if (!name) return

  const refuse = (problem: string): never => fail(site, element.start, problem)
  if (name.fixed === '') refuse('A context needs a name, as in data-context="left" or <cm-context name="left">.')
  if (site.kind === 'template') refuse('Only components have contexts. In a template, blocks go at {{ stage }}.')
  if (site.inComment) refuse('A context cannot stand inside a comment. End the comment before it.')
  if (plan.inner || voidElements.has(plan.tag)) refuse('This element cannot hold blocks. Give the context its own.')
  if (name.fixed && site.declared.regions.has(name.fixed) === false) {
    const label = attributeValue(element, 'label') ?? attributeValue(element, 'data-label')
    site.declared.regions.set(name.fixed, { label, rules: rulesOf(site, plan) })
  } else {
    rulesOf(site, plan)
  }
  const insert = settingOf(site, element, 'insert')
  drop(plan, `data-context insert label data-label${isContextTag ? ' name contexts' : ''}`)
  plan.inner = (scope) => {
    const context = name.valueIn(scope)
    const insertTag = insert?.valueIn(scope) ?? ''
    return context && scope.target.blocks(context, /^[a-z][a-z\d]*$/i.test(insertTag) ? insertTag : '')
  }
}
