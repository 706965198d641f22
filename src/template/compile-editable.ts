import { warnOnce } from '../errors/report.js'
import { readableName } from '../fields/resolve-field.js'
import { escapeAttribute } from '../html/escape.js'
import { parseAsBrowser } from '../html/hidden-code.js'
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
import { readStartTag } from '../html/start-tag.js'
import { fail, type Site } from './compilation.js'
import { findBinding } from './compile-attributes.js'
import { bindAttribute, planSettings, type Changed } from './compile-settings.js'
import { declareField } from './declare-field.js'
import { drop, settingOf, type ElementPlan, type Setting } from './element-plan.js'
import { member } from './evaluate.js'
import { textOf } from './expression.js'
import { placed } from './interpolate.js'
import { safeHtml, safeText, type Part, type Scope } from './scope.js'

const regionAttributes = wordSet('data-edit data-link data-context data-toolbar data-placeholder')
const literalAttributes = wordSet('data-edit data-link')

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
  const { element } = plan
  if (!site.literal && findBinding(element, name)) return
  const suffix = name === 'alt' ? 'Alt' : ''
  // A script that loads pictures late keeps the real address in `data-src`.
  const own = (name === 'src' ? attributeValue(element, 'data-src') : undefined) ?? attributeValue(element, name) ?? ''
  const section = attributeValue(element, 'data-cm-section')
  if (key.fixed) declareField(site, { result: key.fixed + suffix, type, label, ...(section && { section }) }, own)
  const changed = (scope: Scope): string | undefined => {
    const value = textOf(member(scope.names.fields, key.valueIn(scope) + suffix) ?? own)
    if (value === own) return undefined
    // Older documents store as the default what a browser reads: `src` alone, and only up to a quote in template code.
    const [tag] = parseAsBrowser(`${site.source.slice(element.start, element.innerStart)}>`)
    return tag?.type === 'element' && value === attributeValue(tag, name) ? undefined : value
  }
  // The developer's own default may be any address.
  const isOwn = (scope: Scope): boolean =>
    changed(scope) === member(scope.defaults().fields, key.valueIn(scope) + suffix)
  bindAttribute(site, plan, name, changed, isOwn)
  if (name === 'src') bindOtherSources(site, plan, changed)
}

/** A browser prefers these to `src`, so they follow it. */
function bindOtherSources(site: Site, plan: ElementPlan, changed: Changed): void {
  for (const name of ['srcset', 'data-src', 'data-srcset']) {
    if (findAttribute(plan.element, name) && !findBinding(plan.element, name)) bindAttribute(site, plan, name, changed)
  }
}

/** For each `<source>` of a `<picture>`, the image that it stands in for. */
const imageOfSource = new WeakMap<HtmlElement, HtmlElement>()

function planPicture(site: Site, plan: ElementPlan): void {
  const { element } = plan
  const children = element.name === 'picture' ? element.children.filter((child) => child.type === 'element') : []
  const inside = children.find(({ name }) => name === 'img')
  for (const child of children) if (inside && child.name === 'source') imageOfSource.set(child, inside)
  const image = imageOfSource.get(element)
  const key = image && attributeValue(image, 'data-edit')
  if (!key) return
  const changed = (scope: Scope): string | undefined => {
    const value = member(scope.names.fields, key)
    return value === undefined || value === site.declared.outputs.get(key) ? undefined : textOf(value)
  }
  bindOtherSources(site, plan, changed)
  // The new image need not be of the old one's format.
  plan.replacements.set(
    'type',
    ({ gap, text }) =>
      (scope) =>
        changed(scope) === undefined ? gap + text : '',
  )
}

/** Before the name of an attribute that is the page's own, and would otherwise be an annotation. */
export const ownPrefix = /^data-cm-own-/i

/** The element's own HTML. Regions do not nest, so editor attributes inside it are left out. */
function defaultHtml(site: Site, element: HtmlElement): string {
  const write = (node: HtmlNode): string => {
    if (node.type !== 'element') return site.source.slice(node.start, node.end)
    const { name, attributes, tail } = readStartTag(node)
    const editorAttributes = site.literal ? literalAttributes : regionAttributes
    const isRegion = attributes.some(
      ({ attribute: { name } }) => editorAttributes.has(name) && /edit|link|context/.test(name),
    )
    if (isRegion) warnOnce(`In ${site.owner}, a <${name}> inside a data-edit region is edited as part of that text.`)
    const kept = attributes.filter(({ attribute }) => !isRegion || !editorAttributes.has(attribute.name))
    const startTag = `<${name}${kept.map(({ gap, text }) => gap + text.replace(ownPrefix, '')).join('')}${tail}`
    return startTag + node.children.map(write).join('') + site.source.slice(node.innerEnd, node.end)
  }
  return element.children.map(write).join('')
}

const withoutSealed = (html: string): string =>
  html.replace(/<(svg|math|style|script|iframe)\b[^]*?(?:<\/\1\s*>|$)/gi, '<$1>')

function planText(site: Site, plan: ElementPlan, key: Setting): void {
  const { element, tag } = plan
  if (voidElements.has(tag) || /^(?:script|style|xmp|template)$/.test(tag)) {
    fail(site, element.start, `<${tag}> cannot hold rich text. Put data-edit on another element, or use a field.`)
  }
  const own = defaultHtml(site, element)
  if (key.fixed && !site.declared.content.get(key.fixed)) site.declared.content.set(key.fixed, own)
  if (key.fixed && inlineTags.has(tag)) site.declared.inline.add(key.fixed)
  // An author cannot change a drawing, so a text that differs only in one is an older default.
  const sealed = withoutSealed(own) !== own && withoutSealed(own)
  const isPlain = tag === 'title' || tag === 'textarea'

  plan.inner = (scope) => {
    const name = key.valueIn(scope)
    const trusted = textOf(member(scope.defaultContent, name) ?? own)
    const stored = textOf(member(scope.content, name) ?? trusted)
    const clean = (): string => (isPlain ? safeText(scope, plainText(stored)) : safeHtml(scope, stored, trusted))
    const html = stored === trusted || (sealed && withoutSealed(stored) === sealed) ? trusted : clean()
    if (site.inComment) return html === own ? own : placed(site, html)
    if (scope.target.isSource && html === own) return site.source.slice(element.innerStart, element.innerEnd)
    return scope.target.text(name, html)
  }
}

/** `data-edit` and `data-link`. */
export function planEditing(site: Site, plan: ElementPlan): void {
  const edit = keyOf(site, plan, 'data-edit')
  const link = keyOf(site, plan, 'data-link')
  const label = site.literal ? undefined : attributeValue(plan.element, 'data-label')
  // Under a heading of its own, the second button's link is no "Link 2".
  const isHeaded = findAttribute(plan.element, 'data-cm-section') !== undefined
  const labelOf = (key: Setting, usual: string): string => label ?? (isHeaded ? usual : readableName(key.fixed ?? ''))
  if (link) bindToField(site, plan, 'href', link, 'field-link', labelOf(link, 'Link'))
  if (edit && plan.tag === 'img') {
    bindToField(site, plan, 'src', edit, 'field-image', labelOf(edit, 'Image'))
    bindToField(site, plan, 'alt', edit, 'field-text', isHeaded ? 'Alt text' : `${labelOf(edit, '')}: alt text`)
  } else if (edit) {
    planText(site, plan, edit)
  }
  planPicture(site, plan)
  planSettings(site, plan)
  if (site.literal) return
  if (edit) for (const name of ['data-toolbar', 'data-placeholder']) stageAttribute(site, plan, name)
  if (link || (edit && plan.tag === 'img')) drop(plan, 'data-label')
}
