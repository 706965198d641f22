/** The document's own settings: its title, preheader and social tags, and the colours and fonts that recur in it. */
import { Html, type CssNode, type HtmlElement, type HtmlNode } from '../../core.js'
import { colourKey } from './looks.js'
import { markSetting, type Job, type Setting } from './mark-settings.js'
import { allElements } from './marks.js'
import { Names } from './names.js'
import { classOf, elementsIn, holdingsOf, innerText } from './survey.js'

const [mostColours, mostFonts] = [6, 3]

const tags = [
  {
    key: 'description',
    label: 'Description',
    type: 'textarea',
    names: ['description', 'og:description', 'twitter:description'],
  },
  { key: 'social-title', label: 'Social title', type: 'text', names: ['og:title', 'twitter:title'] },
  {
    key: 'social-description',
    label: 'Social description',
    type: 'textarea',
    names: ['og:description', 'twitter:description'],
  },
  { key: 'social-image', label: 'Social image', type: 'image', names: ['og:image', 'twitter:image'] },
  { key: 'social-address', label: 'Social address', type: 'link', names: ['og:url'] },
]

/** The title, the description and the social tags. Those that say the same are one setting. */
export function markHead(job: Job, keys: Names, nodes: readonly HtmlNode[], isEmail: boolean): void {
  const elements = elementsIn(
    nodes,
    (node): node is HtmlElement => node.type === 'element' && /^(?:html|head|body|title|meta)$/.test(node.name),
  )
  const contentOf = (meta: HtmlElement): string | undefined => Html.attributeValue(meta, 'content')
  const metas = (names: readonly string[]): HtmlElement[] =>
    names.flatMap((name) =>
      elements.filter(
        (it) =>
          it.name === 'meta' &&
          !job.marks.of(it) &&
          contentOf(it) !== undefined &&
          ['name', 'property'].some((key) => Html.attributeValue(it, key)?.toLowerCase() === name),
      ),
    )
  const placesOf = (found: HtmlElement[], value: string | undefined): Setting['places'] =>
    found.filter((it) => contentOf(it) === value).map((element) => ({ element, targets: ['@content'] }))

  const title = elements.find(({ name, innerEnd, end }) => name === 'title' && innerEnd < end)
  if (title) {
    const { label } = isEmail ? { label: 'Subject' } : { label: 'Title' }
    const twins = innerText(title) ? placesOf(metas(['og:title', 'twitter:title']), innerText(title)) : []
    markSetting(job, keys, { key: 'title', label, places: [{ element: title, targets: ['text'] }], twins })
  }
  for (const { names, ...setting } of tags) {
    const found = metas(names)
    const isThere = found[0] && (setting.key !== 'description' || metas(['description']).length > 0)
    if (isThere) markSetting(job, keys, { ...setting, places: placesOf(found, contentOf(found[0] as HtmlElement)) })
  }
}

/** The hidden words before all that an email shows, which inboxes put beside its subject. */
export function findPreheader({ looks }: Job, nodes: readonly HtmlNode[]): HtmlElement | undefined {
  const first = elementsIn(nodes).find((element) => holdingsOf(element).ownText > 0 && element.name !== 'cm-words')
  const isHidden = (element: HtmlElement): boolean =>
    looks.isHidden(element) || /pre-?header|preview-?text/i.test(classOf(element))
  const isPlain = first?.children.every(({ type }) => type === 'text') && first.innerEnd < first.end
  return first &&
    isPlain &&
    elementsIn(nodes).some((it) => it.start <= first.start && first.end <= it.end && isHidden(it))
    ? first
    : undefined
}

export function markPreheader(job: Job, keys: Names, element: HtmlElement, isInSection: boolean): void {
  const places = [{ element, targets: ['text'] }]
  const key = markSetting(job, keys, {
    key: 'preheader',
    label: 'Preheader',
    options: isInSection ? ['document'] : [],
    places,
  })
  if (key && !isInSection) job.marks.add(element, 'data-edit', key)
}

interface Use {
  readonly value: string
  count: number
  asText: number
}

function usesIn(html: string, nodes: readonly HtmlNode[]): { colours: Use[]; fonts: Use[] } {
  const [colours, fonts] = [new Map<string, Use>(), new Map<string, Use>()]
  const count = (uses: Map<string, Use>, key: string, value: string, isText: boolean): void => {
    const use = uses.get(key) ?? { value, count: 0, asText: 0 }
    uses.set(key, { value: use.value, count: use.count + 1, asText: use.asText + Number(isText) })
  }
  const read = (property: string, value: string): void => {
    if (property === 'font-family' && /^[\p{L}\w\s,"'-]+$/u.test(value) && !/^(?:inherit|initial)$/.test(value))
      count(fonts, value.replace(/["'\s]/g, '').toLowerCase(), value, true)
    for (const [colour] of value.replace(/url\([^)]*\)/gi, '').matchAll(/#(?:[\da-f]{3}){1,2}\b|rgb\([\d\s,]+\)/gi))
      count(colours, colourKey(colour), colour, property === 'color')
  }
  const readRule = (node: CssNode): void => {
    if (node.type === 'declaration') read(node.property, node.value)
    else if (node.name !== '@font-face') node.children?.forEach(readRule)
  }
  for (const element of allElements(html, nodes)) {
    if (element.name === 'style') Html.css.parse(html.slice(element.innerStart, element.innerEnd)).forEach(readRule)
    for (const { name, raw } of element.attributes) {
      if (name === 'style') Html.css.parseStyle(raw).forEach(readRule)
      else if (name.endsWith('color')) read(name, raw)
    }
  }
  const byCount = (uses: Map<string, Use>): Use[] => [...uses.values()].sort((one, other) => other.count - one.count)
  return { colours: byCount(colours).filter(({ count }) => count > 1), fonts: byCount(fonts) }
}

function isVivid({ value }: Use): boolean {
  const channels = (colourKey(value).match(/\w\w/g) ?? []).map((pair) => parseInt(pair, 16))
  return Math.max(...channels) - Math.min(...channels) > 50
}

/** Puts the recurring colours and fonts on `host`, an element of the template itself. */
export function markTheme(job: Job, keys: Names, nodes: readonly HtmlNode[], host: HtmlElement): void {
  const { colours, fonts } = usesIn(job.html, nodes)
  const labels = new Names(' ')
  const before = [...(job.prior(host) ?? [])].filter(([, written]) => written.startsWith('everywhere'))
  const add = (wanted: string, label: string, type: string, { value }: Use): void => {
    // A colour keeps its key, whatever its rank has become.
    const had = before.find(([, written]) => written.endsWith(`value: ${value}`))?.[0].replace('data-cm-set-', '')
    const { section } = { section: 'Brand' }
    job.marks.add(
      host,
      `data-cm-set-${keys.take(wanted, had)}`,
      `everywhere; type: ${type}; label: ${labels.take(label)}; section: ${section}; value: ${value}`,
    )
  }
  const vivid = colours.filter(isVivid).slice(0, mostColours / 2)
  for (const use of [...vivid, ...colours.filter((it) => !isVivid(it))].slice(0, mostColours)) {
    const { label } = isVivid(use)
      ? { label: 'Accent colour' }
      : use.asText * 2 > use.count
        ? { label: 'Text colour' }
        : { label: 'Background' }
    add(isVivid(use) ? 'brand-accent' : 'brand-color', label, 'color', use)
  }
  for (const use of fonts.slice(0, mostFonts)) add('brand-font', { label: 'Font' }.label, 'text', use)
}

/** A linked sheet is not output, but the variables that it sets on `:root` can be overruled on `<html>`. */
export function markVariables(job: Job, keys: Names, root: HtmlElement): void {
  const uses = new Map<string, number>()
  for (const [, name = ''] of job.looks.linkedCss.join().matchAll(/var\(\s*(--[a-z\d-]+)\s*[,)]/g))
    uses.set(name, (uses.get(name) ?? 0) + 1)
  const found = [...uses]
    .sort((one, other) => other[1] - one[1])
    .flatMap(([name, count]) => {
      const value = job.looks.stated(root, new RegExp(`^${name}$`))?.value ?? ''
      const type =
        /font/.test(name) && value.includes(',')
          ? 'text'
          : /^(?:#[\da-f]{3,6}|rgb\([\d\s,]+\))$/i.test(value) && 'color'
      return type && (count > 1 || type === 'text') ? [{ name, value, type }] : []
    })
  const ofType = (wanted: string, most: number): typeof found =>
    found.filter(({ type }) => type === wanted).slice(0, most)
  for (const { name, value, type } of [...ofType('color', mostColours), ...ofType('text', mostFonts)]) {
    const words = name.replace(/^--(?:bs-|tw-)?/, '').replaceAll('-', ' ')
    const places = [{ element: root, targets: [name] }]
    markSetting(job, keys, {
      key: `brand${name.slice(1)}`,
      label: words.charAt(0).toUpperCase() + words.slice(1),
      section: 'Brand',
      type,
      value,
      places,
    })
  }
}
