/** Two versions of a text, a setting or a block, for a person to compare. All of it is shown as text, and nothing is loaded. */
import { diffArrays } from 'diff'
import { Html } from '../../../core.js'
import type { Say } from '../../email/checks/finding.js'
import { create } from '../../email/checks/panel.js'
import { allElements } from '../marks.js'

/** A stretch of one version. */
export interface Run {
  text: string
  isChanged: boolean
}

/** Past this many differences, or this many characters, all between the common ends counts as changed. */
const [mostEdits, longestCompared] = [400, 100_000]
/** In characters: what stays in view on each side of a cut in an unchanged run, and in a changed one. */
const [keptAround, keptOfChange] = [48, 240]

/** Each version in runs, which differ by whole words. */
export function runsOf(before: string, after: string): [Run[], Run[]] {
  const wordsIn = (text: string): string[] => text.match(/[\p{L}\p{N}\p{M}]+|[^]/gu) ?? []
  const [old, next] = [wordsIn(before), wordsIn(after)]
  let [head, tail] = [0, 0]
  const shortest = Math.min(old.length, next.length)
  while (head < shortest && old[head] === next[head]) head++
  while (head + tail < shortest && old.at(-1 - tail) === next.at(-1 - tail)) tail++
  const [gone, come] = [old.slice(head, old.length - tail), next.slice(head, next.length - tail)]
  const parts = (gone.length + come.length < longestCompared &&
    diffArrays(gone, come, { maxEditLength: mostEdits })) || [
    { value: gone, removed: true, added: false },
    { value: come, removed: false, added: true },
  ]
  const side = (other: 'added' | 'removed'): Run[] => {
    const runs = [{ text: old.slice(0, head).join(''), isChanged: false }]
    const own = parts.filter((part) => !part[other])
    for (const [index, { value, added, removed }] of own.entries()) {
      const text = value.join('')
      const last = runs.at(-1) as Run
      const following = own[index + 1]
      // A changed phrase reads better with its spaces marked too.
      const isChanged =
        added || removed || (text === ' ' && last.isChanged && !!(following?.added || following?.removed))
      if (last.isChanged === isChanged) last.text += text
      else runs.push({ text, isChanged })
    }
    runs.push({ text: old.slice(old.length - tail).join(''), isChanged: false })
    return runs.filter(({ text }) => text)
  }
  return [side('added'), side('removed')]
}

/** A `span` marks nothing, for a version that has no other to differ from. */
type Mark = 'del' | 'ins' | 'mark' | 'span'

/** Long runs lose their middle, so that every changed one is in view. That of a changed run comes back on a click. */
export function marked(runs: readonly Run[], tag: Mark, say: Say): (Node | string)[] {
  return runs.flatMap(({ text, isChanged }) => {
    const kept = isChanged ? keptOfChange : keptAround
    const holder = create(isChanged ? tag : 'span', {}, text)
    if (text.length <= kept * 2 + 20) return isChanged ? holder : text
    const onclick = (): void => {
      holder.tabIndex = -1
      holder.focus({ preventScroll: true })
      holder.replaceChildren(text)
    }
    holder.replaceChildren(
      text.slice(0, kept).replace(/[\ud800-\udbff]$/, ''),
      isChanged
        ? create('button', { type: 'button', className: 'cut', onclick }, `… ${say('Show more')} …`)
        : create('span', { className: 'cut' }, '…'),
      text.slice(-kept).replace(/^[\udc00-\udfff]/, ''),
    )
    return holder
  })
}

const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : (JSON.stringify(value ?? undefined) ?? '')

const picturesIn = (html: string): string =>
  allElements(html, Html.parse(html))
    .flatMap((element) => (element.name === 'img' && Html.attributeValue(element, 'src')) || [])
    .join(' ')

const tagsIn = (html: string): string =>
  allElements(html, Html.parse(html))
    .map(({ start, innerStart }) => html.slice(start, innerStart))
    .join('')

function swatchOf(value: string): HTMLElement[] {
  if (!CSS.supports('color', value) || /var\(|^(?:inherit|initial|unset|revert|currentcolor)/i.test(value)) return []
  const swatch = create('span', { className: 'swatch' })
  swatch.style.backgroundColor = value
  return [swatch]
}

export interface Version {
  name: string
  value: unknown
  tag?: Mark
}

function rowsOf(
  versions: readonly Version[],
  texts: string[],
  say: Say,
  look: 'words' | 'value' | 'code',
): HTMLElement {
  const [first = '', second] = texts
  const sides = second === undefined ? [[{ text: first, isChanged: true }]] : runsOf(first, second)
  const rows = versions.map(({ name, tag = 'mark' }, index) => {
    const text = texts[index] as string
    const swatch = look === 'value' ? swatchOf(text) : []
    const shown = text
      ? marked(sides[index] as Run[], second === undefined ? 'span' : tag, say)
      : [create('i', {}, say('Nothing'))]
    const value = create('bdi', look === 'code' ? { dir: 'ltr' } : {}, ...shown)
    return create('div', {}, create('dt', {}, name), create('dd', {}, ...swatch, value))
  })
  return create('dl', { className: look }, ...rows)
}

/** One or two versions. HTML is shown as its words, and as code too where more than words differ. */
export function comparison(versions: readonly Version[], isHtml: boolean, say: Say): HTMLElement[] {
  const texts = versions.map(({ value }) => textOf(value))
  if (!isHtml) return [rowsOf(versions, texts, say, 'value')]
  const words = texts.map((html) => Html.plainText(html) || picturesIn(html))
  const code = (): HTMLElement => rowsOf(versions, texts, say, 'code')
  if (words.every((it) => it === (words.length > 1 ? words[0] : ''))) return [code()]
  const shown = rowsOf(versions, words, say, 'words')
  if (new Set(texts.map(tagsIn)).size === 1) return [shown]
  return [shown, create('details', {}, create('summary', {}, say('The formatting differs too')), code())]
}
