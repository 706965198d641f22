import { html, nothing, type TemplateResult } from 'lit'
import { ChevronDown, Lock } from 'lucide'
import { blockLabel, regionLabel } from '../../document/block-label.js'
import type { DocumentReader } from '../../document/reader.js'
import { plainText } from '../../html/plain-text.js'
import { t } from '../../locale/translate.js'
import type { Block } from '../../registry/data.js'
import { icon } from '../icon.js'
import { isRendered } from '../../template/rendered-regions.js'
import type { Row } from './rows.js'

const excerptLength = 60
const excerpts = new WeakMap<object, string>()

function excerptOf({ content = {} }: Block): string {
  let excerpt = excerpts.get(content)
  if (excerpt === undefined) {
    const text = Object.values(content).map(plainText).join(' ').trim()
    // Twice as many code units always hold that many whole characters.
    excerpt = [...text.slice(0, excerptLength * 2)].slice(0, excerptLength).join('')
    if (excerpt !== text) excerpt += '…'
    excerpts.set(content, excerpt)
  }
  return excerpt
}

export function labelOf(host: Element, reader: DocumentReader, { id, group }: Pick<Row, 'id' | 'group'>): string {
  return group ? t(host, regionLabel(group, reader)) : t(host, blockLabel(reader.block(id) as Block, reader.data))
}

/** In pixels. Deep levels share one indent, which leaves room for their labels. */
export const indentOf = (level: number): number => Math.min(level - 1, 9) * 14

interface RowState {
  selected: boolean
  /** Whether it is the tree's tab stop. */
  current: boolean
  dragged: boolean
}

export function renderRow(host: Element, reader: DocumentReader, row: Row, state: RowState): TemplateResult {
  const block = row.group ? undefined : reader.block(row.id)
  const holdsNothing = row.regions.length > 0 && row.expanded === undefined
  const unseen = row.group && !isRendered(row.group, reader)
  const excerpt = (block && excerptOf(block)) || (holdsNothing ? t(host, 'Empty') : unseen ? t(host, 'Not shown') : '')
  const locked = t(host, 'Locked')
  return html`<div role="treeitem" part="row" class="row ${block ? '' : 'group'} ${state.dragged ? 'dragged' : ''}"
    data-key=${row.key} tabindex=${state.current ? 0 : -1} .style=${`--_index:${row.start};--_indent:${indentOf(row.level)}px`}
    aria-level=${row.level} aria-posinset=${row.position + 1} aria-setsize=${row.siblings}
    aria-expanded=${row.expanded ?? nothing} aria-selected=${block ? state.selected : nothing}>
    <span class="twisty">${row.expanded === undefined ? nothing : icon(ChevronDown)}</span>
    <span class="label">${labelOf(host, reader, row)}</span>
    <span class="excerpt"><bdi>${excerpt}</bdi></span>
    ${block?.lock?.length ? html`<span class="lock" role="img" aria-label=${locked} title=${locked}>${icon(Lock)}</span>` : nothing}
  </div>`
}
