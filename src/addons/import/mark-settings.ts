/** Gives buttons, pictures, texts and the boxes around them their settings, each with every place that holds its value. */
import { Html, type HtmlElement, type HtmlNode } from '../../core.js'
import { colourIn, colourKey, type Looks, type Stated } from './looks.js'
import { elementsInComment, type Annotations, type Marks } from './marks.js'
import type { Names } from './names.js'
import { chainOf, classOf, innerText } from './survey.js'

export interface Job {
  readonly html: string
  readonly marks: Marks
  readonly looks: Looks
  /** What the element that this one was had as its annotations, in the earlier result. */
  readonly prior: (element: HtmlElement) => Annotations | undefined
}

/** One place of a setting. */
export interface Place {
  readonly element: HtmlElement
  readonly targets: readonly string[]
  readonly options?: readonly string[]
}

export interface Setting {
  readonly key: string
  readonly label: string
  readonly type?: string
  readonly section?: string
  readonly options?: readonly string[]
  readonly value?: string
  readonly places: readonly Place[]
  /** Its places in Outlook's comments. */
  readonly twins?: readonly Place[]
}

const prefix = 'data-cm-set-'

export function markTwins({ marks }: Job, key: string, twins: readonly Place[], type?: string): void {
  for (const { element, targets } of twins) {
    if (targets.length > 0)
      marks.add(element, prefix + key, `${targets.join(' ')}; twin${type ? `; type: ${type}` : ''}`)
  }
}

/** What a developer may have written by hand into an earlier result. */
const narrowing = /^\s*(?:(?:label|options|min|max|help|section)\s*:|locked\s*$)/

/** Returns the key. */
export function markSetting(job: Job, keys: Names, setting: Setting): string | undefined {
  const { key: wanted, type, value, twins = [] } = setting
  const places = setting.places.filter(({ targets }) => targets.length > 0)
  const isWanted = (name: string): boolean => name.replace(/-\d+$/, '') === prefix + wanted
  const [had, written = ''] =
    places.flatMap(({ element }) => [...(job.prior(element) ?? [])]).find(([name]) => isWanted(name)) ?? []
  if (places.length === 0) return undefined
  const key = keys.take(wanted, had?.slice(prefix.length))
  const kept = written
    .replace(/;\s*value:[^]*/, '')
    .split(';')
    .filter((option) => narrowing.test(option))
    .map((option) => option.trim())
  const usual = [
    `label: ${setting.label}`,
    ...(setting.section ? [`section: ${setting.section}`] : []),
    ...(setting.options ?? []),
  ]
  const declared = new Map([...usual, ...kept].map((option) => [option.split(':')[0], option]))
  for (const [index, { element, targets, options = [] }] of places.entries()) {
    const role = index === 0 ? [...declared.values()] : ['twin']
    const all = [
      targets.join(' '),
      type && `type: ${type}`,
      ...role,
      ...options,
      index === 0 && value !== undefined && `value: ${value}`,
    ]
    job.marks.add(element, prefix + key, all.filter(Boolean).join('; '))
  }
  markTwins(job, key, twins, type)
  return key
}

/** Whether a conditional comment is among the first things in `nodes`, which run away from an element. */
function nearComments(html: string, nodes: readonly HtmlNode[]): HtmlElement[] {
  const end = nodes.findIndex(
    ({ type, start, end }) => type === 'element' || (type === 'text' && html.slice(start, end).trim()),
  )
  return nodes
    .slice(0, end < 0 ? undefined : end)
    .flatMap((node) => (node.type === 'comment' ? elementsInComment(html, node) : []))
}

/** The VML that stands for a button in Outlook: beside the link, or beside what wraps it. */
function findShape({ html, marks }: Job, link: HtmlElement, around: readonly HtmlElement[]): HtmlElement[] {
  const [href, label] = [Html.attributeValue(link, 'href'), innerText(link)]
  let inner = link
  for (const outer of around.slice(-6).reverse()) {
    const index = outer.children.indexOf(inner)
    for (const isAfter of [false, true]) {
      const near = isAfter
        ? outer.children.slice(index + 1, index + 9)
        : outer.children.slice(Math.max(0, index - 8), index).reverse()
      const found = nearComments(html, near)
      const shape = found.find(({ name }) => /^v:(?:roundrect|rect|oval|shape)$/.test(name))
      const isSame =
        shape && (Html.attributeValue(shape, 'href') === href || found.some((it) => innerText(it) === label))
      if (!shape || !isSame || marks.of(shape)) continue
      if (isAfter) marks.add(shape, 'data-cm-follows', '')
      return found.filter(({ start }) => start >= shape.start && start < shape.end)
    }
    if (marks.of(inner)?.has('data-component') || !chainOf(outer).includes(link)) break
    inner = outer
  }
  return []
}

const attributesHolding = (
  element: HtmlElement,
  names: readonly string[],
  holds: (value: string) => boolean,
): string[] => names.filter((name) => holds(Html.attributeValue(element, name) ?? '\0')).map((name) => `@${name}`)

const isColour =
  (colour: string | undefined) =>
  (value: string): boolean =>
    colourKey(value.trim()) === colourKey(colour ?? '')
const inPixels = (value: string): boolean => /^[\d.]+px$|^0$/.test(value)

export class SettingsMarker {
  private readonly looks: Looks

  constructor(
    private readonly job: Job,
    private readonly keys: Names,
  ) {
    this.looks = job.looks
  }

  /** `parts` draw it; `link` is the one that is clicked. `path` runs from the block's element down to its label. */
  button(
    link: HtmlElement,
    parts: readonly HtmlElement[],
    path: readonly HtmlElement[],
    around: readonly HtmlElement[],
    section: string,
  ): void {
    const { job, looks } = this
    const shape = findShape(job, link, around)
    const [outline] = shape
    const words = shape.filter((it) => /^(?:center|span|a|p)$/.test(it.name) && it.innerEnd < it.end)
    const label = words.findLast((it) => innerText(it) === innerText(link))
    const inside = path.slice(Math.max(0, path.indexOf(parts[0] as HtmlElement)))
    const own = inside.flatMap((it) => job.marks.of(it) ?? [])
    const [linkKey, textKey] = ['data-link', 'data-edit'].map((name) => own.find((marks) => marks.has(name))?.get(name))
    if (linkKey)
      markTwins(
        job,
        linkKey,
        shape.map((element) => ({ element, targets: attributesHolding(element, ['href'], (it) => it !== '\0') })),
      )
    if (textKey && label) markTwins(job, textKey, [{ element: label, targets: ['text'] }])

    const painted = parts.filter((it) => looks.background(it))
    const value = painted.map((it) => looks.background(it)).at(-1)?.value ?? ''
    this.add({
      key: 'button-background',
      label: 'Button colour',
      type: 'color',
      section,
      value,
      places: (painted.length > 0 ? painted : [link]).map((it) => this.backgroundPlace(it, true)),
      twins: shape.map((element) => ({
        element,
        targets: [
          ...attributesHolding(element, element === outline ? ['fillcolor'] : ['color'], (it) => it !== '\0'),
          ...attributesHolding(element, ['strokecolor'], isColour(value)),
        ],
      })),
    })
    const twinsOf = (property: string): Place[] =>
      words
        .filter((it) => new RegExp(`(?:^|;)\\s*${property}\\s*:`, 'i').test(Html.attributeValue(it, 'style') ?? ''))
        .map((element) => ({ element, targets: [property] }))
    this.colour('button-color', link, inside.slice(inside.indexOf(link)), { section, twins: twinsOf('color') })
    this.length('button-size', { label: 'Text size' }, 'font-size', inside.toReversed(), section, twinsOf('font-size'))
    this.length('button-padding', { label: 'Padding' }, 'padding', inside.toReversed(), section)
    const corners =
      outline && Html.attributeValue(outline, 'arcsize') ? [{ element: outline, targets: ['@arcsize'] }] : []
    this.length(
      'button-radius',
      { label: 'Corner radius' },
      'border-radius',
      parts.toReversed(),
      section,
      corners,
      true,
    )
    this.alignment('button-align', path.slice(0, path.length - inside.length), section, true)
  }

  image(image: HtmlElement, path: readonly HtmlElement[], section: string): void {
    const width = Html.attributeValue(image, 'width') ?? ''
    // With a height of its own, it would be stretched.
    if (/^\d+$/.test(width) && !/^\d/.test(this.looks.stated(image, /^height$/, 'height')?.value ?? '')) {
      const same = this.looks
        .declarations(image, /^(?:max-)?width$/)
        .filter(({ declaration }) => declaration.value === `${width}px`)
      const targets = ['@width', ...new Set(same.map(({ declaration }) => declaration.property))]
      this.add({
        key: 'image-width',
        label: 'Width',
        type: 'number',
        section,
        options: ['min: 1'],
        places: [{ element: image, targets }],
      })
    }
    this.length('image-radius', { label: 'Corner radius' }, 'border-radius', [image], section)
    this.alignment('image-align', path.slice(0, -1), section, true)
  }

  /** For a block's one text. `path` runs from the block's element down to it. */
  text(path: readonly HtmlElement[]): void {
    this.length('size', { label: 'Text size' }, 'font-size', path.toReversed())
    this.alignment('align', path)
  }

  /** The colour of the words under `host`, which those of `others` that state one would otherwise keep. */
  colour(key: string, host: HtmlElement, others: readonly HtmlElement[], more: Partial<Setting> = {}): void {
    const { looks } = this
    const stated = (it: HtmlElement): Stated | undefined =>
      looks.stated(it, /^color$/, it.name === 'font' ? 'color' : '')
    // A link does not take its parent's colour, and a class of an unknown sheet may give any.
    const stating = others.filter((it) => stated(it) ?? (it.name === 'a' || (looks.hasUnknownSheet && classOf(it))))
    const places = [
      ...new Set([...(stating.some((it) => it.start >= host.start && it.end >= host.end) ? [] : [host]), ...stating]),
    ]
      .sort((one, other) => one.start - other.start)
      .map((element) => {
        const target = stated(element)?.target ?? 'color'
        return { element, targets: [target], options: looks.needsStrength(element, /^color$/) ? ['important'] : [] }
      })
    const value = others.flatMap((it) => stated(it)?.value ?? []).at(-1) ?? ''
    this.add({ key, label: 'Text colour', type: 'color', value, places, ...more })
  }

  /** The background, and what else the source states of the box that `chain` draws. Returns its element. */
  box(chain: readonly HtmlElement[], { label } = { label: 'Background' }, isBare = false): HtmlElement {
    const { looks } = this
    const painted = chain.filter((it) => looks.isPainted(it))
    const host = painted.at(-1) ?? (chain[0]?.name === 'tr' && chain[1] ? chain[1] : (chain[0] as HtmlElement))
    const colourOf = (it: HtmlElement): string => colourKey(looks.background(it)?.value ?? '')
    const shapes = chain
      .flatMap((it) => nearComments(this.job.html, it.children.slice(0, 8)))
      .filter(({ name }) => name.startsWith('v:'))
    const inner = [...painted.filter((it) => it !== host && colourOf(it) && colourOf(it) === colourOf(host)), host]
    const outer = painted.filter((it) => !inner.includes(it) && colourOf(it))
    for (const [key, elements, name] of [
      ['background', inner, { label }],
      [
        'outer-background',
        outer.filter((it) => colourOf(it) === colourOf(outer[0] as HtmlElement)),
        { label: 'Outer background' },
      ],
    ] as const) {
      const value = elements.map((it) => looks.background(it)).at(-1)?.value ?? ''
      const twins = shapes.map((element) => ({
        element,
        targets: attributesHolding(element, ['color', 'fillcolor'], isColour(value)),
      }))
      this.add({
        key,
        ...name,
        type: 'color',
        value,
        places: elements.map((it) => this.backgroundPlace(it, false)),
        twins,
      })
    }
    const pictured = chain.find((it) => looks.backgroundImage(it))
    const image = pictured && looks.backgroundImage(pictured)
    if (pictured && image) {
      const isImage = (value: string): boolean => value.trim() === image.value
      const css = image.target[0] === '@' ? [] : [image.isInSheet ? 'background-image' : image.target]
      const options = looks.needsStrength(pictured, /^background/) ? ['important'] : []
      this.add({
        key: 'background-image',
        label: 'Background image',
        type: 'image',
        value: image.value,
        places: [
          {
            element: pictured,
            targets: [...css, ...attributesHolding(pictured, ['background'], (it) => it !== '\0')],
            options,
          },
        ],
        twins: shapes.map((element) => ({ element, targets: attributesHolding(element, ['src'], isImage) })),
      })
    }
    if (isBare) return host
    const pads = (it: HtmlElement): boolean => /[1-9]/.test(looks.stated(it, /^padding$/)?.value ?? '')
    this.length(
      'padding',
      { label: 'Padding' },
      'padding',
      [...chain.slice(chain.indexOf(host)), ...chain].filter(pads),
    )
    this.length('radius', { label: 'Corner radius' }, 'border-radius', [host])
    return host
  }

  /** With `movesTables`, a table that is no wider than its content moves too. */
  alignment(key: string, path: readonly HtmlElement[], section?: string, movesTables = false): void {
    const { looks } = this
    const stated = (it: HtmlElement): Stated | undefined =>
      looks.stated(it, it.name === 'table' ? /^$/ : /^text-align$/, 'align')
    const element = path.findLast((it) => it.name !== 'table' && stated(it))
    const tables = path.filter(
      (it) => movesTables && it.name === 'table' && it.start > (element?.start ?? -1) && stated(it),
    )
    const first = element ?? tables[0]
    const value = first && stated(first)
    if (!value || !/^(?:left|center|right)$/i.test(value.value)) return
    const places = [...(element ? [element] : []), ...tables].map((it) => ({
      element: it,
      targets: [
        ...(stated(it)?.target === 'text-align' ? ['text-align'] : []),
        ...attributesHolding(it, ['align'], (given) => given !== '\0'),
      ],
      options: looks.needsStrength(it, /^text-align$/) ? ['important'] : [],
    }))
    // A table that its margins centre stays there, whatever is aligned around it.
    if (tables.some((it) => /auto/.test(looks.stated(it, /^margin$/)?.value ?? ''))) return
    this.add({ key, label: 'Alignment', type: 'align', section, value: value.value, places })
  }

  private add(setting: Setting): void {
    markSetting(this.job, this.keys, setting)
  }

  /** Of the first of `elements` that states it, or with `inAll` of each that states the same. */
  private length(
    key: string,
    { label }: { label: string },
    property: string,
    elements: readonly HtmlElement[],
    section?: string,
    twins?: Place[],
    inAll = false,
  ): void {
    const pattern = new RegExp(`^${property}$`)
    const stating = elements.filter((it) => this.looks.stated(it, pattern))
    const value = stating[0] && this.looks.stated(stating[0], pattern)?.value
    if (!value) return
    const places = stating
      .filter((it, index) => index === 0 || (inAll && this.looks.stated(it, pattern)?.value === value))
      .sort((one, other) => one.start - other.start)
      .map((element) => ({
        element,
        targets: [property],
        options: this.looks.needsStrength(element, pattern) ? ['important'] : [],
      }))
    const type =
      property === 'padding'
        ? value.split(/\s+/).every(inPixels)
          ? 'spacing'
          : 'text'
        : inPixels(value)
          ? 'number'
          : 'text'
    this.add({ key, label, type, section, value, places, twins, options: type === 'number' ? ['min: 0'] : [] })
  }

  /** A button's border of its own colour is part of it. */
  private backgroundPlace(element: HtmlElement, isButton: boolean): Place {
    const { looks } = this
    const stated = looks.background(element)
    const same = isColour(stated?.value)
    const holding = looks
      .declarations(
        element,
        isButton
          ? /^(?:background(?:-color)?|border(?:-(?:top|right|bottom|left))?(?:-color)?)$/
          : /^background(?:-color)?$/,
      )
      .filter(
        ({ declaration }) => stated && (same(colourIn(declaration.value) ?? '') || declaration.value.includes('var(')),
      )
    // What is spelled otherwise inside a shorthand is overruled, as a sheet is.
    const targets = holding.map(({ rule, declaration: { property, value } }) => {
      const isInPlace = !rule && `${value} `.toLowerCase().includes(`${stated?.value} `.toLowerCase())
      return isInPlace ? property : property.startsWith('border') ? 'border-color' : 'background-color'
    })
    const attribute = attributesHolding(element, ['bgcolor'], (it) => it !== '\0')
    if (stated?.target[0] !== '@' && !targets.some((it) => it.startsWith('background')))
      targets.unshift('background-color')
    const isUnknown = looks.hasUnknownSheet && isButton && classOf(element) !== ''
    if (isUnknown && /\bbtn\b/.test(classOf(element))) targets.push('border-color')
    const options = [
      ...(looks.needsStrength(element, /^background/) ? ['important'] : []),
      ...(looks.hasGradient(element) || (isUnknown && /gradient/.test(classOf(element)))
        ? ['with: background-image: none']
        : []),
    ]
    return { element, targets: [...new Set([...targets, ...attribute])], options }
  }
}
