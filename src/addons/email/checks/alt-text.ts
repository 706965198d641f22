import { Html, type Block, type HtmlElement } from '../../../core.js'
import { quote, warning, type Fault, type Say } from './finding.js'
import { labelOf, type Styled } from './page-elements.js'

/** What an author can change in a block, or in the document itself. */
export type Values = Pick<Block, 'content' | 'fields'>

/** A spacer, a rule or a tracking pixel. */
function isSliver({ element, style }: Styled): boolean {
  return ['width', 'height'].some((name) =>
    /^[0-2](?:px)?$/.test(Html.attributeValue(element, name) ?? style.get(name) ?? ''),
  )
}

/** The image is in rich text, or is a setting beside an empty one for alt text. */
function canDescribe({ content = {}, fields }: Values, src: string): boolean {
  const settings = Object.entries(fields?.output ?? {})
  return (
    Object.values(content).some((html) => /<img/i.test(html) && Html.decodeText(html).includes(src)) ||
    (settings.some(([, value]) => value === src) &&
      settings.some(([key, value]) => /^alt|Alt/.test(key) && !String(value ?? '').trim()))
  )
}

function isNamed(link: HtmlElement): boolean {
  const inner = link.source.slice(link.innerStart, Math.min(link.innerEnd, link.innerStart + 4000))
  return Boolean(
    labelOf(link) || Html.attributeValue(link, 'aria-label') || /\salt\s*=\s*(?:["']\s*)?[^\s"'>]/i.test(inner),
  )
}

export function* checkAltText(elements: readonly Styled[], valuesAt: (offset: number) => Values[]): Iterable<Fault> {
  const links = new Map<Styled | undefined, HtmlElement | undefined>()
  for (const styled of elements) {
    const { element } = styled
    const link = element.name === 'a' ? element : links.get(styled.parent)
    links.set(styled, link)
    if (element.name !== 'img' || styled.hidden || isSliver(styled)) continue
    const [alt, src = '', role, unspoken] = ['alt', 'src', 'role', 'aria-hidden'].map((name) =>
      Html.attributeValue(element, name),
    )
    if (alt?.trim()) continue

    const file = /^data:/i.test(src) ? '' : src.split(/[?#]/)[0]?.split('/').at(-1)
    const image = (say: Say): string => (file ? say('The image {file}', { file: quote(file) }) : say('An image'))
    const isMarkedDecorative = role === 'presentation' || role === 'none' || unspoken === 'true'
    if (link && !isNamed(link)) {
      yield warning('missing-alt', element.start, (say) =>
        say('{image} is a link with no alt text. Describe where it goes, for screen readers and blocked images.', {
          image: image(say),
        }),
      )
    } else if (
      !isMarkedDecorative &&
      (alt === undefined || valuesAt(element.start).some((values) => canDescribe(values, src)))
    ) {
      yield warning('missing-alt', element.start, (say) =>
        say('{image} has no alt text. Describe it, for screen readers and blocked images.', { image: image(say) }),
      )
    }
  }
}
