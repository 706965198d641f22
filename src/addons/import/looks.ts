/** What the source says of each element's look, whether in an attribute, in its `style` or in a sheet. */
import { Html, type HtmlElement } from '../../core.js'
import { cascadeOf, type Applied, type Cascade } from '../email/render/cascade.js'
import { Match } from '../email/render/matching.js'
import type { Styled } from '../email/render/styled-tree.js'
import { classOf, holdingsOf, soleChildOf } from './survey.js'

export interface Stated {
  readonly value: string
  /** The property or the `@attribute` that states it. */
  readonly target: string
  readonly isInSheet: boolean
}

const colourToken = /#[\da-f]{3,8}\b|(?:rgb|hsl|oklch)a?\((?:[^()]|\([^()]*\))*\)/i
const notColours =
  /^(?:none|transparent|inherit|initial|unset|revert|currentcolor|solid|dashed|dotted|double|thin|medium|thick|(?:no-)?repeat|cover|contain|center|top|bottom|left|right|fixed|scroll|auto)$/i

/** The colour in a value such as `1px solid red`. */
export function colourIn(value: string): string | undefined {
  const bare = value.replace(/(?:url|[\w-]*gradient)\((?:[^()]|\([^()]*\))*\)/gi, '')
  const found =
    colourToken.exec(bare)?.[0] ?? bare.split(/\s+/).find((word) => /^[a-z]+$/i.test(word) && !notColours.test(word))
  return found && !/^rgba\(.*,\s*0\)$/.test(found) ? found : undefined
}

/** Equal for two spellings of one colour. */
export function colourKey(colour: string): string {
  const channels = /^rgb\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*\)$/i.exec(colour)?.slice(1)
  const hex = channels?.map((channel) => Number(channel).toString(16).padStart(2, '0')).join('')
  return (hex ? `#${hex}` : colour.replace(/^#(\w)(\w)(\w)$/, '#$1$1$2$2$3$3')).toLowerCase()
}

export class Looks {
  readonly cascade: Cascade
  /** Whether a linked sheet, which may say anything and say it with `!important`, could not be read. */
  readonly hasUnknownSheet: boolean
  readonly linkedCss: readonly string[]
  private readonly styled = new Map<number, Styled>()
  private readonly applied = new Map<Styled, Applied[]>()

  constructor(html: string, sheets: Readonly<Record<string, string>> = {}) {
    const links = [...html.matchAll(/<link\b[^<>]{0,1000}>/gi)].flatMap(([tag]) => {
      const [link] = Html.parse(tag)
      const isSheet = link?.type === 'element' && /stylesheet/i.test(Html.attributeValue(link, 'rel') ?? '')
      return isSheet ? (Html.attributeValue(link, 'href') ?? '') : []
    })
    // The other sheets are those that the linked ones import, which are weaker.
    const imported = Object.keys(sheets).filter((href) => !links.includes(href))
    const known = [...imported, ...links.filter((href) => Object.hasOwn(sheets, href))]
    this.linkedCss = known.map((href) => String(sheets[href]))
    this.hasUnknownSheet =
      links.some((href) => !known.includes(href) && !/font|icons/i.test(href)) || /cdn\.tailwindcss/.test(html)
    this.cascade = cascadeOf(
      html + this.linkedCss.map((css) => `<style>${css.replaceAll('</', '<\\/')}</style>`).join(''),
    )
    for (const styled of this.cascade.elements) if (styled.element) this.styled.set(styled.element.start, styled)
  }

  /** From the weakest to the strongest, of those that always apply. */
  declarations(element: HtmlElement | Styled | undefined, properties: RegExp): Applied[] {
    const styled = element && 'type' in element ? this.styled.get(element.start) : element
    if (!styled) return []
    const all = this.applied.get(styled) ?? this.cascade.appliedTo(styled).filter(({ match }) => match === Match.yes)
    this.applied.set(styled, all)
    return all.filter(({ declaration }) => properties.test(declaration.property))
  }

  /** What CSS says of one of `properties`, or else the `attribute`. A value that template code decides is none. */
  stated(element: HtmlElement, properties: RegExp, attribute = ''): Stated | undefined {
    const winner = this.declarations(element, properties).at(-1)
    const value = winner
      ? this.resolved(element, winner.declaration.value)
      : Html.attributeValue(element, attribute)?.trim()
    if (!value || /^(?:inherit|initial|unset)$|var\(/i.test(value) || Html.findCode(value).length > 0) return undefined
    return { value, target: winner?.declaration.property ?? `@${attribute}`, isInSheet: winner?.rule !== undefined }
  }

  /** Whether an inline declaration of one of `properties` must be important to count. */
  needsStrength(element: HtmlElement, properties: RegExp): boolean {
    if (this.hasUnknownSheet && classOf(element)) return true
    return this.declarations(element, properties).some(({ rule, declaration }) => rule && declaration.important)
  }

  background(element: HtmlElement): Stated | undefined {
    const found = this.stated(element, /^background(?:-color)?$/)
    const value = found && colourIn(found.value)
    if (found && value) return { ...found, value }
    const attribute = this.stated(element, /^$/, 'bgcolor')
    return attribute && !notColours.test(attribute.value) ? attribute : undefined
  }

  backgroundImage(element: HtmlElement): Stated | undefined {
    const found = this.stated(element, /^background(?:-image)?$/)
    const value = found && Html.css.urlsIn(found.value)[0]?.url
    return found && value ? { ...found, value } : this.stated(element, /^$/, 'background')
  }

  hasGradient(element: HtmlElement): boolean {
    const value = this.stated(element, /^background(?:-image)?$/)?.value ?? ''
    return /gradient\(/i.test(value) && !/url\(/i.test(value)
  }

  /** Whether it has a background of any kind, as far as is known or its classes suggest. */
  isPainted(element: HtmlElement): boolean {
    if (this.background(element) ?? this.backgroundImage(element) ?? this.hasGradient(element)) return true
    return (
      this.hasUnknownSheet &&
      /(?:^|\s)(?:bg-(?!transparent|opacity|cover|center|no-)\S+|card|gradient|accordion-item|list-group-item|modal-content)(?:\s|$)/.test(
        classOf(element),
      )
    )
  }

  isHidden(element: HtmlElement): boolean {
    return (
      this.stated(element, /^display$/)?.value === 'none' ||
      /^0(?:px)?$/.test(this.stated(element, /^max-height$/)?.value ?? '')
    )
  }

  /**
   * The elements that draw `element` as a button, outermost first, or none if it is no button. In an email the colour is
   * often on a cell around the link. `around` are its ancestors, the nearest last.
   */
  buttonParts(element: HtmlElement, around: readonly HtmlElement[]): HtmlElement[] {
    const { name } = element
    const isSubmit = name === 'input' && /^(?:submit|button)$/i.test(Html.attributeValue(element, 'type') ?? '')
    if (
      !isSubmit &&
      !((name === 'a' || name === 'button') && holdingsOf(element).text > 0 && holdingsOf(element).text < 80)
    )
      return []
    if (
      holdingsOf(element).hasRigid ||
      element.children.some((child) => child.type === 'element' && /^(?:h\d|p)$/.test(child.name))
    )
      return []
    const wrappers: HtmlElement[] = []
    for (const outer of around.slice(-5).reverse()) {
      if (soleChildOf(outer) !== (wrappers[0] ?? element)) break
      wrappers.unshift(outer)
      if (outer.name === 'table') break
    }
    const inner = soleChildOf(element)
    const isNamed = (it: HtmlElement): boolean =>
      /(?:^|[\s_-])(?:btn|button|cta)|[a-z]Button/.test(`${classOf(it)} ${Html.attributeValue(it, 'role') ?? ''}`)
    const isRounded = (it: HtmlElement): boolean => this.stated(it, /^border-radius$/) !== undefined
    const table = wrappers[0]?.name === 'table' ? wrappers[0] : undefined
    const isNarrow = table && !/^(?:100%|[3-9]\d\d)/.test(this.stated(table, /^width$/, 'width')?.value ?? '')
    const own = this.background(element)
    const cells = wrappers.filter((it) => {
      const colour = this.background(it)
      const isSame = !own || colourKey(own.value) === colourKey(colour?.value ?? '')
      return colour && isSame && (isNarrow || isRounded(it) || isNamed(it))
    })
    const isOutlined = this.stated(element, /^border(?:-top)?$/) && this.stated(element, /^padding/)
    const isUtility = /\brounded|\bborder\b/.test(classOf(element)) && /\bpx-\d/.test(classOf(element))
    const isButton =
      name !== 'a' || isNamed(element) || this.isPainted(element) || cells.length > 0 || isOutlined || isUtility
    const painted = inner && this.background(inner) ? [inner] : []
    return isButton || painted.length > 0 ? [...cells, element, ...painted] : []
  }

  private resolved(element: HtmlElement, given: string): string {
    let value = given
    for (let round = 0; round < 6 && value.includes('var(') && value.length < 2000; round++) {
      value = value.replace(/var\(\s*(--[\w-]+)\s*(?:,([^()]*))?\)/g, (call, name: string, fallback?: string) => {
        for (let styled = this.styled.get(element.start); styled; styled = styled.parent) {
          const found = this.declarations(styled, new RegExp(`^${name}$`)).at(-1)
          if (found) return found.declaration.value
        }
        return fallback?.trim() ?? call
      })
    }
    return value
  }
}
