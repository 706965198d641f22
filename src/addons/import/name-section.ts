import { Html, type HtmlElement } from '../../core.js'
import type { Group } from './find-stage.js'
import { elementsIn, holdingsOf, visibleText } from './survey.js'

const longest = 32

function shortened(text: string): string {
  const characters = [...text.slice(0, 4 * longest)]
  if (characters.length <= longest) return text
  const start = characters.slice(0, longest).join('')
  return `${start.replace(/[\s,.;:]+\S*$/, '') || start}…`
}

const innerText = ({ source, innerStart, innerEnd }: HtmlElement): string =>
  visibleText(source.slice(innerStart, innerEnd))

/** What a person would call a section: its heading, else its first words, else its picture. */
export function displayOf(group: Group): string {
  const elements = elementsIn(group)
  const heading = elements.find((element) => /^h[1-6]$/.test(element.name) && holdingsOf(element).text > 0)
  const worded = heading ?? group.find((element) => holdingsOf(element).text > 0)
  const hint = Html.attributeValue(group[0], 'mc:variant')?.trim()
  if (hint || worded) return shortened(hint || innerText(worded as HtmlElement))
  const image = elements.find(({ name }) => name === 'img')
  const alt = image && Html.attributeValue(image, 'alt')?.trim()
  if (image) return alt ? shortened(`Image: ${alt}`) : 'Image'
  const isLine = (element: HtmlElement): boolean =>
    element.name === 'hr' || /border-(?:top|bottom)\s*:\s*[1-9]/i.test(Html.attributeValue(element, 'style') ?? '')
  return elements.some(isLine) ? 'Divider' : 'Spacer'
}

export function slugOf(display: string): string {
  const letters = display.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
  return (letters.match(/[a-z\d]+/g) ?? ['section']).slice(0, 4).join('-')
}

/** Hands out each name once, numbering the later ones. */
export class Names {
  private readonly counts = new Map<string, number>()

  constructor(private readonly joiner: string) {}

  take(wanted: string): string {
    const count = (this.counts.get(wanted) ?? 0) + 1
    this.counts.set(wanted, count)
    return count === 1 ? wanted : this.take(`${wanted}${this.joiner}${count}`)
  }
}
