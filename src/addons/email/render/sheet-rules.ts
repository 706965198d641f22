/** Turns style sheets, with their nested rules, layers and conditions, into one flat list of rules. */
import { Html, type CssDeclaration, type CssNode, type CssRule, type HtmlElement } from '../../../core.js'
import { mask } from './merge-tags.js'
import { either, readSelectors, type Selector } from './selectors.js'
import { isAnyScreen, type Sheet } from './sheets.js'

interface Layer {
  readonly inner: Map<unknown, Layer>
  /** The higher wins, unless declarations are important. */
  rank: number
}

export interface StyleRule {
  readonly sheet: HtmlElement
  readonly selectors: readonly Selector[]
  /** The selectors as they are written. */
  readonly prelude: string
  /** Where the selectors start in the page. */
  readonly start: number
  /** The innermost reason why it may not hold, such as `@media print`. Empty if it always does. */
  readonly condition: string
  /** It holds only on paper. */
  readonly isForPrint: boolean
  readonly layer: Layer
  readonly declarations: readonly CssDeclaration[]
}

/** A custom property as `@property` describes it. */
export interface Registration {
  readonly inherits: boolean
  readonly initial?: string
  readonly isTyped: boolean
}

export interface Rules {
  readonly rules: readonly StyleRule[]
  readonly registered: ReadonlyMap<string, Registration>
  /** The sheets that are linked or imported, which are not read. */
  readonly external: readonly { url: string; start: number }[]
}

type Around = Omit<StyleRule, 'declarations'> & { parent?: Selector }

const forPrint = /^@media (?:only )?print\b[^,]*$/i

function layerIn(outer: Layer, path: string): Layer {
  return path.split('.', 64).reduce((layer, name) => {
    const inner = layer.inner.get(name.trim()) ?? { inner: new Map(), rank: 0 }
    layer.inner.set(name.trim() || Symbol(), inner)
    return inner
  }, outer)
}

function rankLayers(layer: Layer, first = 0): number {
  layer.rank = [...layer.inner.values()].reduce((next, inner) => rankLayers(inner, next), first)
  return layer.rank + 1
}

function registrationOf(children: readonly CssNode[]): Registration | undefined {
  const [syntax, inherits = '', initial] = ['syntax', 'inherits', 'initial-value'].map(
    (name) =>
      children.findLast((node): node is CssDeclaration => node.type === 'declaration' && node.property === name)?.value,
  )
  const isTyped = !/^["']\s*\*\s*["']$/.test(syntax ?? '')
  if (!syntax || !/^(?:true|false)$/i.test(inherits) || (isTyped && !initial)) return undefined
  return { inherits: inherits.toLowerCase() === 'true', initial, isTyped }
}

/** Every block of a component brings the same sheet. Of equal sheets the last decides, except for the order of layers. */
function withoutRepeats(sheets: readonly Sheet[], html: string, blockAt: (offset: number) => string): Sheet[] {
  const keys = sheets.map(
    ({ element: { start, end }, condition }) => `${condition}\n${blockAt(start)}\n${html.slice(start, end)}`,
  )
  const last = new Map(keys.map((key, index) => [key, index]))
  const first = new Map(keys.map((key, index) => [key, index] as const).reverse())
  return sheets.filter((_, index) => {
    const key = keys[index] as string
    return last.get(key) === index || (first.get(key) === index && /@layer/i.test(key))
  })
}

export function rulesOf(html: string, sheets: readonly Sheet[], blockAt: (offset: number) => string): Rules {
  const rules: StyleRule[] = []
  const registered = new Map<string, Registration>()
  const external: { url: string; start: number }[] = []
  const unlayered: Layer = { inner: new Map(), rank: 0 }
  const isQuirky = !/<!doctype\s+html/i.test(html)

  const readRule = ({ name, prelude, children, start }: CssRule, around: Around): void => {
    const condition = `${name} ${prelude}`
    if (!children) {
      if (name === '@layer') for (const path of prelude.split(',')) layerIn(around.layer, path)
      if (name === '@import') external.push({ url: Html.css.urlsIn(prelude)[0]?.url ?? prelude, start })
    } else if (name === '') {
      const selectors = readSelectors(prelude, { parent: around.parent, isQuirky })
      const parent = children.some(({ type }) => type === 'rule') ? either(selectors) : undefined
      const hasCode = Html.css.outline(prelude).includes(mask)
      if (selectors.length > 0)
        readBlock(children, {
          ...around,
          selectors,
          parent,
          start,
          prelude: `${around.prelude} ${prelude}`.trim().slice(-200),
          ...(hasCode && { condition: prelude }),
        })
    } else if (name === '@layer') {
      if (!/,|[\w-]\s+[\w-]/.test(prelude)) readBlock(children, { ...around, layer: layerIn(around.layer, prelude) })
    } else if (name === '@property') {
      const registration = registrationOf(children)
      if (registration) registered.set(prelude, registration)
    } else if (name === '@scope') {
      // Its limits are not read, so its rules are taken to reach all that is inside its root.
      const root = prelude[0] === '(' ? prelude.slice(1, Html.css.seek(Html.css.outline(prelude), ')', 1)) : '*'
      const scoped = { ...either(readSelectors(root, { parent: around.parent, isQuirky })), specificity: 0.5 }
      readBlock(children, { ...around, condition, selectors: [scoped], parent: scoped })
    } else if (name === '@media' && isAnyScreen(prelude)) readBlock(children, around)
    else if (/^@(?:media|supports|container)$/.test(name))
      readBlock(children, { ...around, condition, isForPrint: around.isForPrint || forPrint.test(condition) })
  }
  const readBlock = (nodes: readonly CssNode[], around: Around): void => {
    const declarations = nodes.filter(
      (node): node is CssDeclaration =>
        node.type === 'declaration' &&
        (node.property.startsWith('--') || (node.value !== '' && /^[\w-]+$/.test(node.property))),
    )
    if (declarations.length > 0) rules.push({ ...around, declarations })
    for (const node of nodes) if (node.type === 'rule') readRule(node, around)
  }

  for (const { element: sheet, condition } of withoutRepeats(sheets, html, blockAt)) {
    const { start, innerStart, innerEnd } = sheet
    const isForPrint = forPrint.test(condition)
    if (sheet.name === 'link') external.push({ url: Html.attributeValue(sheet, 'href') ?? '', start })
    else
      readBlock(Html.css.parse(html.slice(innerStart, innerEnd), innerStart), {
        sheet,
        selectors: [],
        prelude: '',
        start,
        condition,
        isForPrint,
        layer: unlayered,
      })
  }
  rankLayers(unlayered)
  return { rules, registered, external }
}
