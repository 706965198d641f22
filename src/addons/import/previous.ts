/** An earlier result of `annotate`, asked what each element of the file's new version was annotated with. */
import { CmintError, Html, type HtmlElement, type HtmlNode } from '../../core.js'
import type { Reserved } from './mark-blocks.js'
import { allElements, annotationsOf, type Annotations, type Marks } from './marks.js'
import { matchElements, type Matching } from './match-elements.js'

const keyed = /^data-(?:edit|link|context)$/
const setting = /^data-cm-set-/
/** The keys that `annotate` gives, which it works out afresh from the new source. */
const usual =
  /^data-cm-set-(?:(?:extra-|button-|image-|outer-|brand-|social-)?(?:background(?:-image)?|color|size|padding|radius|align|width|accent|font|title|description|image|address|link|text|heading|preheader))(?:-\d+)?$/

export const differentFile = (): CmintError =>
  new CmintError(
    'invalid-argument',
    'These are different files, not two versions of one: they share neither their words nor their structure. Check that the earlier version is the right one.',
  )

export class Previous implements Reserved {
  readonly components = new Set<string>()
  readonly variants = new Set<string>()
  private readonly annotations = new Map<HtmlElement, Map<string, string>>()
  /** By the element of each block. Keys outside every block, and those between blocks, are under `undefined`. */
  private readonly keys = new Map<HtmlElement | undefined, Set<string>>()
  private readonly matching: Matching | undefined

  constructor(earlier: string | undefined, html: string, nodes: readonly HtmlNode[]) {
    if (earlier === undefined) return
    const before = Html.parseTemplate(earlier)
    this.matching = matchElements(earlier, before, html, nodes)
    if (!this.matching.areVersions) throw differentFile()
    for (const node of before) this.read(node, undefined)
  }

  /** With the mark `flat` on an element that had keys under it and was no context. */
  of(element: HtmlElement): Annotations | undefined {
    const old = this.matching?.partnerOf(element)
    return old && this.annotations.get(old)
  }

  /** Whether it was a text and nothing else. */
  isText(element: HtmlElement): boolean {
    const before = this.of(element)
    return before?.has('data-edit') === true && ![...before.keys()].some((name) => setting.test(name))
  }

  keysOf(element: HtmlElement | undefined): ReadonlySet<string> {
    const old = element && this.matching?.partnerOf(element)
    return (element && !old ? undefined : this.keys.get(old)) ?? new Set()
  }

  /** Carries over the settings that a developer added, and what was marked to be left alone. */
  keepHandWritten(nodes: readonly HtmlNode[], marks: Marks): void {
    for (const element of this.matching ? allElements('', nodes) : []) {
      for (const [name, value] of this.of(element) ?? []) {
        const isHandWritten = name === 'data-cm-fixed' || (setting.test(name) && !usual.test(name))
        if (isHandWritten && !marks.of(element)?.has(name)) marks.add(element, name, value)
      }
    }
  }

  /** Returns whether the node has keys that are not its own block's. */
  private read(node: HtmlNode, outer: HtmlElement | undefined): boolean {
    if (node.type !== 'element') return false
    const annotations = new Map(annotationsOf(node))
    this.annotations.set(node, annotations)
    const [component, variant] = [annotations.get('data-component'), annotations.get('data-cm-variant')]
    if (component !== undefined) this.components.add(component)
    if (variant !== undefined) this.variants.add(variant)
    const block = component === undefined ? outer : node
    let hasKeys = false
    for (const [name, value] of annotations) {
      const key = keyed.test(name) ? value : setting.test(name) ? name.replace(setting, '') : undefined
      const owner = key?.startsWith('extra-') ? undefined : block
      if (key) this.keys.set(owner, (this.keys.get(owner) ?? new Set<string>()).add(key))
      hasKeys ||= keyed.test(name)
    }
    const holdsKeys = node.children.map((child) => this.read(child, block)).includes(true)
    if (holdsKeys) annotations.set('flat', '')
    return component === undefined && (hasKeys || holdsKeys)
  }
}
