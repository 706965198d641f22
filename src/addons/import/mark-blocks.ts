/**
 * Walks a page from its stage down. An element with several parts becomes a context, and each part a block; like parts
 * share a component. Where the walk ends, it marks a text, a picture or a link.
 */
import { Html, type HtmlElement, type HtmlNode, type Nesting } from '../../core.js'
import { groupsOf, type Group } from './find-stage.js'
import { areAlike, groupName, isPhrase, partName, partOf, sectionName, wordsOf, type Part, type Run } from './kinds.js'
import { SettingsMarker, type Job } from './mark-settings.js'
import { fingerprintOf, Names, slugOf } from './names.js'
import {
  chainOf,
  classOf,
  has,
  holdingsOf,
  isOpen,
  isSeparator,
  isSpeck,
  showsSomething,
  soleChildOf,
} from './survey.js'

/** These hold rows, cells or a whole page, and no text of their own. */
const neverText = /^(?:html|table|thead|tbody|tfoot|tr|colgroup|\w+:\w+)$/
const neverContext = /^(?:html|details|picture|label|button|fieldset|colgroup|\w+:\w+)$/

/** Deeper or later parts are still editable, but are no blocks of their own. */
const [mostLevels, mostBlocks] = [12, 20_000]
/** How many designs of one kind the palette offers. */
const mostDesigns = 3

const categories = {
  sections: { category: 'Sections' },
  parts: { category: 'Parts' },
  spacing: { category: 'Spacing' },
}
const headings = { button: { section: 'Button' }, image: { section: 'Image' }, link: { section: 'Link' } }

/** The component, or the template, whose keys are being handed out. */
export interface Owner {
  readonly keys: Names
  /** How many contexts lie around it; `Infinity` where there may be none, as in the template itself. */
  readonly level: number
  /** Where the block's own elements start, among those around a place. */
  readonly depth: number
  readonly prefix: string
  readonly headings: Names
  /** For each of its texts, the elements from its own down to the text. */
  readonly texts: HtmlElement[][]
  /** What draws its buttons. */
  readonly buttons: Set<HtmlElement>
  run?: Run
  hasContext?: boolean
}

/** The names that an earlier result has in use. */
export interface Reserved {
  readonly components: ReadonlySet<string>
  readonly variants: ReadonlySet<string>
  /** The keys of the block that an element was, or of the template. */
  keysOf(element: HtmlElement | undefined): ReadonlySet<string>
}

export class BlockMarker {
  private readonly names: Names
  private readonly variants: Names
  private readonly designs = new Map<string, string>()
  /** By component. */
  private readonly shown = new Map<string, string>()
  private readonly offered = new Map<string, number>()
  private readonly extras: Names
  private count = 0

  /** `body` is the element whose children are sections, where the stage lies further out. */
  constructor(
    private readonly job: Job,
    private readonly nesting: Nesting,
    private readonly reserved: Reserved,
    private readonly stage: HtmlElement | undefined,
    private readonly body: HtmlElement | undefined,
    private readonly skips: ReadonlySet<HtmlElement>,
  ) {
    this.names = new Names('-', reserved.components)
    this.variants = new Names('-', reserved.variants)
    this.extras = new Names('-', reserved.keysOf(undefined))
  }

  ownerFor(element: HtmlElement | undefined, level: number, depth: number): Owner {
    const keys = new Names('-', this.reserved.keysOf(element))
    return { keys, level, depth, prefix: '', headings: new Names(' '), texts: [], buttons: new Set() }
  }

  /** `around` are the ancestors, the nearest last. It is as it was when the call returns. */
  visit(node: HtmlNode, owner: Owner, around: HtmlElement[]): void {
    if (!isOpen(node) || this.skips.has(node) || this.job.prior(node)?.has('data-cm-fixed')) return
    const { marks, looks } = this.job
    const parts = looks.buttonParts(node, around.slice(owner.depth))
    const isImage = node.name === 'img' && (has(node, 'mc:edit') || !isSpeck(node))
    const isLink = node.name === 'a' && has(node, 'href')
    const isPictured = isLink && holdingsOf(node).text === 0 && holdingsOf(node).images > 0
    const parent = around.findLast((it) => marks.of(it)?.has('data-link') && holdingsOf(it).text === 0)
    const kind = parts.length > 0 ? headings.button : isImage || isPictured ? headings.image : isLink && headings.link
    const section =
      (isImage && parent && marks.of(parent)?.get('data-cm-section')) || (kind ? owner.headings.take(kind.section) : '')
    if (isLink) this.key(node, 'data-link', isPictured ? 'image-link' : 'link', owner)
    if (isImage) this.key(node, 'data-edit', 'image', owner)
    if ((isImage || isLink) && section !== headings.link.section) marks.add(node, 'data-cm-section', section)

    const texts = owner.texts.length
    const path = [...around.slice(owner.depth), node]
    around.push(node)
    if (this.isText(node)) {
      this.key(node, 'data-edit', /^h\d$/.test(node.name) ? 'heading' : 'text', owner)
      owner.texts.push(path)
    } else if (!this.markChildren(node, owner, around)) {
      for (const child of node.children) this.visit(child, owner, around)
    }
    around.pop()

    const settings = new SettingsMarker(this.job, owner.keys)
    if (isImage) settings.image(node, path, section)
    if (parts.length === 0) return
    const [label = path] = owner.texts.splice(texts)
    for (const part of parts) owner.buttons.add(part)
    settings.button(node, parts, label, around, section)
  }

  private key(element: HtmlElement, name: string, usual: string, owner: Owner): string {
    const hint = name === 'data-edit' ? Html.attributeValue(element, 'mc:edit')?.replace(/[^\w-]+/g, '-') : undefined
    const wanted = hint && /^[a-z]/i.test(hint) && !(hint in {}) ? hint : usual
    const key = owner.keys.take(owner.prefix + wanted, this.job.prior(element)?.get(name))
    this.job.marks.add(element, name, key)
    return key
  }

  /** Whether the element is the best place for one rich text, rather than the elements inside it. */
  private isText(element: HtmlElement): boolean {
    const { looks, prior } = this.job
    const { text, ownText, reachable, images, hasRigid } = holdingsOf(element)
    const { stage } = this
    if (
      neverText.test(element.name) ||
      element.name === 'img' ||
      (stage && element.start <= stage.start && stage.end <= element.end)
    )
      return false
    if (prior(element)?.has('data-edit') && !hasRigid) return true
    if (text === 0 || prior(element)?.has('data-context')) return false
    // Words beside a table that could not be given an element: either they or the table's are editable, the longer.
    if (hasRigid) return ownText > text - reachable
    if (has(element, 'mc:edit') && images === 0) return true
    const inner = soleChildOf(element)
    if (isPhrase(element)) {
      // A lone link has an address to set, and an inner colour would overrule that of the text.
      return (
        !inner ||
        !chainOf(inner).some(
          (it) =>
            it.name === 'a' ||
            it.name === 'button' ||
            looks.stated(it, /^color$/, 'color') ||
            prior(it)?.has('data-edit'),
        )
      )
    }
    const worded = element.children.filter(isOpen).filter(showsSomething)
    const isPlain = (it: HtmlElement): boolean =>
      it.name === 'p' &&
      !classOf(it) &&
      !looks.stated(it, /^color$/) &&
      isPhrase(it) &&
      !chainOf(it).some(({ name }) => name === 'a') &&
      !prior(it)?.has('data-edit')
    return images === 0 && element.name !== 'body' && worded.length > 1 && worded.every(isPlain)
  }

  /** Whether another cell or two would break the columns of a table. */
  private isInGrid(row: HtmlElement, parts: readonly Part[], around: readonly HtmlElement[]): boolean {
    const table = around.findLast(({ name }) => name === 'table')
    const cellsOf = (it: HtmlElement): HtmlElement[] => it.children.filter(isOpen)
    const rows = table
      ? cellsOf(table)
          .flatMap((it) => (it.name === 'tr' ? it : cellsOf(it).slice(0, 8)))
          .slice(0, 8)
      : []
    const areCards = parts.filter(({ tags }) => tags.some((tag) => /^(?:img|h\d|table)$/.test(tag))).length > 1
    return (
      !areCards &&
      (rows.some((it) => it !== row && cellsOf(it).length > 1) || parts.every(({ role }) => role === 'text'))
    )
  }

  /** Makes blocks of the element's children, if it is the stage or suits a context. */
  private markChildren(element: HtmlElement, owner: Owner, around: HtmlElement[]): boolean {
    const { marks, looks, prior } = this.job
    const isStage = element === this.stage
    const before = prior(element)
    const wasContext = before?.has('data-context') === true
    const isFull = owner.level >= mostLevels || this.count > mostBlocks
    // What an earlier result left flat stays so, since documents hold its texts under their keys.
    if (!isStage && (isFull || neverContext.test(element.name) || (before?.has('flat') && !wasContext))) return false
    if (!isStage && !wasContext && element.children.filter(isOpen).filter(showsSomething).length < 2) return false
    const groups = groupsOf(element, this.nesting)
    const parts = groups.map((group) => partOf(group, looks))
    // An icon that lies over a picture is no part of its own, or it would take the click.
    const isOverlay = ({ role, tags }: Part): boolean => role === 'icon' && !tags.includes('a') && element.name === 'a'
    const filled = parts.filter((part) => part.group.some(showsSomething) && !isOverlay(part))
    if (!isStage) {
      const hasBodies = groups.some(([first]) => /^t(?:head|body|foot)$/.test(first.name))
      const suits =
        filled.length > 1 && !hasBodies && (element.name !== 'tr' || !this.isInGrid(element, filled, around))
      if (wasContext ? groups.length === 0 : !suits) return false
    }
    const areSections = isStage || element === this.body
    const runs = this.runsOf(parts, areSections)
    const longest = runs.reduce((best, run) => (run.length > best.length && run[0]?.role !== 'spacer' ? run : best), [])
    const isRun = longest.length > 1 && longest.length * 2 >= filled.length
    if (isRun) owner.run ??= { display: partName(longest[0] as Part, true), items: longest }
    if (!isStage) {
      this.key(element, 'data-context', isRun ? 'items' : 'parts', owner)
      for (const name of ['label', 'allow', 'deny', 'min', 'max'].map((it) => `data-${it}`)) {
        if (before?.has(name)) marks.add(element, name, before.get(name) as string)
      }
      owner.hasContext = true
    }

    const level = isStage ? 0 : owner.level + 1
    const runOf = new Map(runs.flatMap((run) => run.map((part) => [part, run] as const)))
    const components = new Map<Part[], string>()
    let heaviest = 0
    for (const part of parts) {
      const inner = this.markBlock(part, runOf.get(part) as Part[], components, areSections, level, around)
      const weight = holdingsOf(part.group[0]).text
      // A section goes by the run that makes up most of it.
      if (!isRun && inner.run && weight * 2 > holdingsOf(element).text && weight > heaviest)
        [owner.run, heaviest] = [inner.run, weight]
    }
    // What is no block goes with a neighbour or stays with the parent, so its keys must differ from all of theirs.
    const blocks = new Set<HtmlNode>(groups.flat())
    const others = { ...this.ownerFor(undefined, Infinity, around.length), keys: this.extras, prefix: 'extra-' }
    for (const child of element.children)
      if (!blocks.has(child) && !(isOpen(child) && isSeparator(child))) this.visit(child, others, around)
    return true
  }

  private runsOf(parts: readonly Part[], areSections: boolean): Part[][] {
    const runs: Part[][] = []
    const sourceOf = ({ group: [{ source, start, end }] }: Part): string => source.slice(start, end)
    const isPlain = ({ group: [first] }: Part): boolean => !has(first, 'id') && !has(first, 'mc:variant')
    const fits = (part: Part, first: Part): boolean => {
      if (!areSections) return areAlike(part, first)
      if (part.role === 'spacer' || part.role === 'divider') return sourceOf(part) === sourceOf(first)
      return part.role === 'group' && isPlain(part) && isPlain(first) && areAlike(part, first, 0.9)
    }
    for (const part of parts) {
      const run = runs.slice(-20).find(([first]) => fits(part, first as Part))
      if (run) run.push(part)
      else runs.push([part])
    }
    return runs
  }

  private markBlock(
    part: Part,
    run: Part[],
    components: Map<Part[], string>,
    isSection: boolean,
    level: number,
    around: HtmlElement[],
  ): Owner {
    const { marks, prior } = this.job
    const { group, role } = part
    const [first] = group
    const before = prior(first)
    const isItem = run.length > 1
    const had = before?.get('data-component')
    const design = [
      role,
      isSection,
      ...chainOf(first).flatMap((it) => [
        it.name,
        classOf(it),
        role === 'group' ? '' : (Html.attributeValue(it, 'style') ?? ''),
      ]),
      isItem,
    ].join()
    const wanted = slugOf(isSection ? wordsOf(group, role) : partName(part, isItem))
    const isShared = (it: Part): boolean => prior(it.group[0])?.has('data-cm-variant') === true
    const sibling = components.has(run) ? undefined : run.find(isShared)
    const known =
      had ??
      components.get(run) ??
      (sibling && prior(sibling.group[0])?.get('data-component')) ??
      (isSection ? undefined : this.designs.get(design))
    const name = known ?? this.names.take(wanted)
    if (!components.has(run) && (!had || isShared(part))) components.set(run, name)
    const isNewDesign = !this.designs.has(design)
    if (isNewDesign) this.designs.set(design, name)
    marks.add(first, 'data-component', name)
    const isFirst = !this.shown.has(name)
    this.shown.set(name, this.shown.get(name) ?? '')
    const hadVariant = before?.get('data-cm-variant')
    if (hadVariant ?? (had ? false : isItem || !isFirst || level > 0)) {
      const print = fingerprintOf(first.source.slice(first.start, Math.min(first.end, first.start + 5000)))
      marks.add(first, 'data-cm-variant', this.variants.take(print, hadVariant))
    }
    if (before?.has('data-cm-lock')) marks.add(first, 'data-cm-lock', before.get('data-cm-lock') as string)
    this.count++

    const owner = this.ownerFor(first, level, around.length)
    for (const element of group) this.visit(element, owner, around)
    if (!before?.has('data-cm-fixed')) this.markLook(group, owner, isSection || role === 'group')

    const kind =
      isItem && !(isSection && /^(?:Item|Column)$/.test(partName(part, true)))
        ? partName(part, true)
        : isSection
          ? sectionName(part, owner.run)
          : role === 'group'
            ? groupName(part, owner.run)
            : partName(part, false)
    // The palette shows each design once. Of mere groups, it shows the sections and the items.
    const count = this.offered.get(kind) ?? 0
    const isPart =
      role === 'group' || role === 'icon' ? isItem : !has(first, 'aria-controls') && first.name !== 'cm-words'
    const isOffered =
      isFirst &&
      part.group[0] !== this.body &&
      (isSection && role === 'group'
        ? kind !== 'Dialog' || isNewDesign
        : isNewDesign && (isSection || isPart) && count < mostDesigns)
    if (isOffered && !(isSection && role === 'group')) this.offered.set(kind, count + 1)
    if (isFirst) this.shown.set(name, before?.get('data-display') ?? kind)
    marks.add(first, 'data-display', before?.get('data-display') ?? (this.shown.get(name) || kind))
    const { category } =
      role === 'spacer' || role === 'divider' ? categories.spacing : isSection ? categories.sections : categories.parts
    if (isFirst) marks.add(first, 'data-category', before?.get('data-category') ?? (isOffered ? category : ''))
    return owner
  }

  /** The settings of a block as a whole. Any block with a background of its own counts as a box. */
  private markLook([first]: Group, owner: Owner, isBox: boolean): void {
    const { looks } = this.job
    const settings = new SettingsMarker(this.job, owner.keys)
    const { texts, buttons, hasContext } = owner
    const whole = chainOf(first)
    // Inside a text, a button or another block, nothing is this block's to set.
    const last = whole.findIndex((it) => ['data-edit', 'data-context'].some((name) => this.job.marks.of(it)?.has(name)))
    const cut = whole.findIndex((it) => buttons.has(it) || it.name === 'img' || it.name === 'cm-words')
    const chain = whole.slice(0, cut >= 0 && (last < 0 || cut <= last) ? cut : last < 0 ? undefined : last + 1)
    if (chain.length === 0) return
    const isPainted = chain.some((it) => looks.isPainted(it))
    const host = isBox || isPainted ? settings.box(chain) : (chain[0] as HtmlElement)
    if (isBox || texts.length > 0) {
      const options = [...(hasContext ? ['spreads'] : []), ...(isPainted ? [] : ['follows'])]
      const others = [...new Set([...chain, ...texts.flat()])].filter(({ name }) => name !== 'cm-words')
      settings.colour('color', host, others, { options })
    }
    const [text, another] = texts
    if (text && !another && !hasContext) settings.text(text.filter(({ name }) => name !== 'cm-words'))
    else if (hasContext) settings.alignment('align', chain)
  }
}
