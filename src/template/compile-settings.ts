/**
 * Settings made by annotation: `data-cm-set-KEY="targets; option: value"`. A target is a CSS property, an `@attribute`
 * or `text`. All targets of one key, on any elements, hold one value, and keep their bytes while that is the source's.
 */
import { readableName } from '../fields/resolve-field.js'
import { confineToDeclaration } from '../html/css.js'
import { escapeAttribute } from '../html/escape.js'
import { attributeValue, decodeAttribute, decodeText, findAttribute, type HtmlElement } from '../html/nodes.js'
import { plainText } from '../html/plain-text.js'
import { parseStyle, urlsInCss, winnerIn } from '../html/read-css.js'
import { withValue, type WrittenAttribute } from '../html/start-tag.js'
import { isSafeUrl } from '../html/urls.js'
import { joinStyles } from './class-and-style.js'
import { fail, type Site } from './compilation.js'
import { after, escapedFor, guarded } from './compile-attributes.js'
import { declareField, menuOf } from './declare-field.js'
import { drop, type ElementPlan } from './element-plan.js'
import { member } from './evaluate.js'
import { textOf } from './expression.js'
import { placed } from './interpolate.js'
import { renderParts, safeText, type Part, type Scope } from './scope.js'
import { asHex } from './theme.js'

type Options = Partial<Record<string, string>>

/** The setting's value, or undefined while it is the source's. */
export type Changed = (scope: Scope) => string | undefined

/** By the first target: the type and the label that a setting has unless it says otherwise. */
const kinds: readonly (readonly [RegExp, string, string])[] = [
  [/^@?color$/, 'color', 'Text colour'],
  [/color$|^background$|^border/, 'color', 'Background'],
  [/^@src|image$|^@background$/, 'image', 'Image'],
  [/href$/, 'link', 'Link'],
  [/align$/, 'align', 'Alignment'],
]

/** Makes an attribute follow a setting, and adds it where the source lacks it. */
export function bindAttribute(
  site: Site,
  plan: ElementPlan,
  name: string,
  changed: Changed,
  isOwn?: (scope: Scope) => boolean,
): void {
  const attribute = findAttribute(plan.element, name)
  const part =
    (written?: WrittenAttribute): Part =>
    (scope) => {
      const value = changed(scope)
      if (value === undefined) return written ? written.gap + written.text : ''
      // In a list of addresses, a space or a last comma would end this one.
      const text = name.endsWith('srcset') ? value.replace(/ (?![^{<]*[}>])|,$/g, encodeURIComponent) : value
      const isSafe = !/href|src|background/.test(name) || isSafeUrl(text, name.replace('data-', '')) || isOwn?.(scope)
      return isSafe
        ? after(written?.gap ?? ' ', guarded(site, scope, written ?? name, escapedFor(site, attribute, text)))
        : ''
    }
  if (!attribute) plan.additions.push(part())
  plan.replacements.set(name, part)
}

/** As the attributes of old HTML and of VML spell a CSS value. */
function forAttribute(name: string, value: string, element: HtmlElement): string {
  if (name.endsWith('color')) return asHex(value)
  if (name !== 'arcsize') return /^(?:width|height)$/.test(name) ? value.replace(/px$/, '') : value
  const height = parseFloat(winnerIn(parseStyle(findAttribute(element, 'style')?.raw ?? ''), 'height')?.value ?? '40')
  return `${Math.min(50, Math.round((100 * parseFloat(value)) / height) || 0)}%`
}

interface StyleTarget {
  readonly property: string
  readonly isImage: boolean
  readonly options: Options
  readonly changed: Changed
  readonly own: () => string
}

/** Of a shorthand such as `border`, only the part that is the setting's value changes. */
function patchStyle(raw: string, quote: '"' | "'", scope: Scope, target: StyleTarget): string {
  const { property, isImage, options } = target
  const given = target.changed(scope)?.trim()
  if (given === undefined) return raw
  const safe = confineToDeclaration(isImage && !/^(?:https?|data):|^[./]/i.test(given) ? `./${given}` : given)
  if (!scope.guard.suitsCss(safe) || (!safe && !isImage)) return raw
  const address = given ? `url(${/^\.\//.test(given) ? safe : safe.replace(/^\.\//, '')})` : 'none'
  const value = escapeAttribute(isImage ? address : safe.replace(/(?<=^| )(?!0(?: |$))[\d.]+(?= |$)/g, '$&px'), quote)
  const strength = 'important' in options ? ' !important' : ''
  const found = parseStyle(raw).filter((declaration) => declaration.property === property)
  let patched = found.length > 0 ? raw : joinStyles(raw, `${property}: ${value}${strength};`)
  for (const { valueStart, valueEnd, important } of found.toReversed()) {
    const old = raw.slice(valueStart, valueEnd)
    const own = target.own().toLowerCase()
    const at = own ? `${old.toLowerCase()} `.indexOf(`${own} `) : -1
    const isShorthand = /^background$|^border(?!.*radius)/.test(property)
    let next = isShorthand ? (at < 0 ? old : old.slice(0, at) + value + old.slice(at + own.length)) : value
    if (isImage && /url\(/i.test(old)) next = old.replace(/url\((?:"[^"]*"|'[^']*'|[^)]*)\)/i, () => value)
    patched = patched.slice(0, valueStart) + next + (important ? '' : strength) + patched.slice(valueEnd)
  }
  return options.with ? joinStyles(patched, `${escapeAttribute(options.with, quote)}${strength};`) : patched
}

function planStyle(site: Site, plan: ElementPlan, targets: readonly StyleTarget[]): void {
  const attribute = findAttribute(plan.element, 'style')
  const own = attribute?.raw ?? ''
  const part =
    (written?: WrittenAttribute): Part =>
    (scope) => {
      const start = attribute?.quote ? own : own.replaceAll('"', '&quot;')
      const raw = targets.reduce((style, target) => patchStyle(style, attribute?.quote || '"', scope, target), start)
      if (raw === start) return written ? written.gap + written.text : ''
      return written ? written.gap + withValue(written, placed(site, raw)) : ` style="${placed(site, raw)}"`
    }
  if (attribute) plan.replacements.set('style', part)
  else plan.additions.push(part())
}

/** The white space and the filler around an element's words, such as a preheader's, stay. */
const margins = /^(\s*)([^]*?)((?:\s|&(?:nbsp|zwnj|shy|#847|#8199|#8204|#65279);|[\u034f\u200c\ufeff]){0,5000})$/

function planWords(site: Site, plan: ElementPlan, key: string, changed: Changed): void {
  const { innerStart, innerEnd } = plan.element
  const source = site.source.slice(innerStart, innerEnd)
  const [, before = '', , rest = ''] = margins.exec(source) ?? []
  const { inner } = plan
  plan.inner = (scope) => {
    const text = member(scope.content, key)
    const isEdited = text !== undefined && text !== member(scope.defaultContent, key)
    if (inner && (isEdited || scope.target.onStage)) return renderParts([inner], scope)
    // The key may be that of a text, whose words this element repeats.
    const words = isEdited ? plainText(textOf(text)) : changed(scope)
    return words === undefined
      ? renderParts([inner ?? source], scope)
      : before + placed(site, safeText(scope, words)) + rest
  }
}

function valueAt(site: Site, element: HtmlElement, target: string, isImage: boolean): string | undefined {
  if (target[0] === '@') return attributeValue(element, target.slice(1))
  if (target === 'text')
    return decodeText(margins.exec(site.source.slice(element.innerStart, element.innerEnd))?.[2] ?? '')
  const value = winnerIn(parseStyle(findAttribute(element, 'style')?.raw ?? ''), target)?.value
  return isImage && value ? urlsInCss(value)[0]?.url : value
}

export function planSettings(site: Site, plan: ElementPlan): void {
  const { element } = plan
  const styles: StyleTarget[] = []
  for (const { name, raw, start } of element.attributes) {
    const result = /^data-cm-set-(.+)/.exec(name)?.[1]
    if (!result) continue
    drop(plan, name)
    // A value may hold semicolons, so it comes last.
    const [head = '', stated] = decodeAttribute(raw).split(/;\s*value:\s*([^]*)/)
    const [list = '', ...pairs] = head.split(';')
    const options: Options = Object.fromEntries(
      pairs.map((pair) => /^\s*([^:]*?)\s*(?::\s*([^]*?)\s*)?$/.exec(pair)?.slice(1) ?? []),
    )
    const targets: string[] = list.toLowerCase().match(/\S+/g) ?? []
    const wrong = targets.find((target) => /^@(?:on|style$|srcdoc$|attributename$)|[^\w@:-]/.test(target))
    if (wrong || targets.length === 0 || /^(?:script|style|base)$/.test(element.name)) {
      fail(site, start, `${name} needs targets that run no code, as in ${name}="background-color @bgcolor".`)
    }
    const [, usual = 'text', label = readableName(result)] =
      kinds.find(([first]) => first.test(targets[0] as string) && !/radius/.test(list)) ?? []
    const type = `field-${options.options ? 'dropdown' : (options.type ?? usual)}`
    const isImage = type === 'field-image'
    const isDocuments = 'document' in options && site.kind !== 'template'
    const { declared } = isDocuments ? { declared: site.documents ?? site.declared } : site
    const own = stated ?? targets.map((target) => valueAt(site, element, target, isImage)).find(Boolean) ?? ''
    if (!('twin' in options || 'locked' in options)) {
      const { min, max, help } = options
      const entry = {
        result,
        type,
        label: options.label ?? label,
        section: options.section ?? attributeValue(element, 'data-cm-section'),
        ...(type === 'field-number' && { unit: 'px' }),
        ...(type === 'field-color' && { placeholder: 'As designed' }),
        ...(options.options && { menu: menuOf(options.options) }),
        ...(min && { min: Number(min) }),
        ...(max && { max: Number(max) }),
        ...(help && { help }),
        ...(targets.includes('text') && plan.inner && { repeats: result }),
        ...('spreads' in options && { spreads: true }),
        ...('follows' in options && { follows: true }),
      }
      declareField({ ...site, declared }, entry, own)
    }
    const ownValue = (): string => textOf(declared.outputs.get(result) ?? own)
    const changed: Changed = (scope) => {
      if (!declared.fields.has(result)) return undefined
      const stored = isDocuments ? scope.documentValue?.(result) : member(scope.names.fields, result)
      const value = textOf(stored ?? ownValue())
      const isCleared = !value && !/image|link/.test(type) && !/^(?:text|@content)$/.test(list.trim())
      return value === ownValue() || isCleared ? undefined : value
    }
    for (const target of targets) {
      if (target === 'everywhere') declared.theme.set(result, own)
      else if (target === 'text') planWords(site, plan, result, changed)
      else if (target[0] !== '@') styles.push({ property: target, isImage, options, changed, own: ownValue })
      else {
        bindAttribute(site, plan, target.slice(1), (scope) => {
          const value = changed(scope)
          return value && forAttribute(target.slice(1), value, element)
        })
      }
    }
  }
  if (styles.length > 0) planStyle(site, plan, styles)
  drop(plan, 'data-cm-section data-cm-follows data-cm-fixed data-cm-read')
}
