import { warnOnce } from '../errors/report.js'
import { readableName } from '../fields/resolve-field.js'
import { escapeAttribute } from '../html/escape.js'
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
import { readStartTag, type WrittenAttribute } from '../html/start-tag.js'
import { isSafeUrl } from '../html/urls.js'
import { fail, type Site } from './compilation.js'
import { after, escapedFor, findBinding, guarded } from './compile-attributes.js'
import { declareField } from './declare-field.js'
import { drop, settingOf, type ElementPlan, type Setting } from './element-plan.js'
import { member, type Names } from './evaluate.js'
import { textOf } from './expression.js'
import { placed } from './interpolate.js'
import { safeHtml, safeText, type Part } from './scope.js'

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
  if (!site.literal && findBinding(plan.element, name)) return
  const suffix = name === 'alt' ? 'Alt' : ''
  const attribute = findAttribute(plan.element, name)
  const own = attributeValue(plan.element, name) ?? ''
  if (key.fixed) declareField(site, { result: key.fixed + suffix, type, label }, own)

  const part =
    (written?: WrittenAttribute): Part =>
    (scope) => {
      const outputIn = (names: Names): string => textOf(member(names.fields, key.valueIn(scope) + suffix) ?? own)
      const value = outputIn(scope.names)
      if (value === own) return written ? written.gap + written.text : ''
      const isSafe = name === 'alt' || isSafeUrl(value, name) || value === outputIn(scope.defaults())
      return isSafe
        ? after(written?.gap ?? ' ', guarded(site, scope, written ?? name, escapedFor(site, attribute, value)))
        : ''
    }
  if (!attribute) plan.additions.push(part())
  plan.replacements.set(name, part)
}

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
    const clean = (): string => (isPlain ? safeText(scope, plainText(stored)) : safeHtml(scope, stored, trusted))
    const html = stored === trusted ? stored : clean()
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
