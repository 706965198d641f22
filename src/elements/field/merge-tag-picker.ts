import { css, html, type TemplateResult } from 'lit'
import { Braces } from 'lucide'
import { t } from '../../locale/translate.js'
import type { MergeTagsConfig } from '../../registry/definitions.js'
import { icon } from '../icon.js'
import { insertAtCaret, type TextControl } from '../inspector/token-target.js'
import { float, placeBeside } from '../text-toolbar/float.js'
import { moveFocus } from '../text-toolbar/roving-focus.js'

export const pickerStyles = css`
  .tagged {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    align-items: end;
    gap: 2px;
  }
  #tags {
    inset: auto;
    margin: 0;
    padding: 4px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: var(--_shadow);
  }
  .tags {
    display: grid;
    width: 260px;
  }
  .tags button {
    display: grid;
    justify-content: stretch;
    gap: 0;
    padding-block: 4px;
    outline-offset: -2px;
    text-align: start;
    white-space: normal;
  }
  .tags button::after {
    content: attr(data-tag);
    overflow: hidden;
    color: var(--_muted);
    font: 0.85em ui-monospace, monospace;
    text-overflow: ellipsis;
    white-space: nowrap;
    unicode-bidi: plaintext;
  }
`

export function renderTagList(
  host: HTMLElement,
  tags: MergeTagsConfig | undefined,
  choose: (tag: string) => void,
): TemplateResult {
  return html`<div class="tags" role="toolbar" aria-orientation="vertical" aria-label=${t(host, 'Insert a merge tag')} @keydown=${moveFocus}>
    ${tags?.list?.map(
      ({ label, tag }, index) =>
        html`<button type="button" tabindex=${index ? -1 : 0} aria-label=${t(host, label)} data-tag=${tag} @click=${() => choose(tag)}>${t(host, label)}</button>`,
    )}
  </div>`
}

/** Puts a button beside the one text control of `host`, if there are tags to offer. */
export function withTagPicker(host: HTMLElement, tags: MergeTagsConfig | undefined, control: unknown): unknown {
  if (!tags?.list?.length) return control
  const find = (selector: string): HTMLElement => host.shadowRoot?.querySelector(selector) as HTMLElement
  const close = (): void => void find('#tags').togglePopover(false)
  const toggle = (event: Event): void => {
    // The browser would show the list for a moment before it has been placed.
    event.preventDefault()
    const opener = event.currentTarget as HTMLElement
    if (find('#tags').matches(':popover-open')) return close()
    float(find('#tags'), (list) => placeBeside(list, opener.getBoundingClientRect(), false, true))
    find('#tags button').focus()
  }
  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' && event.key !== 'Tab') return
    find('[popovertarget]').focus()
    close()
    if (event.key === 'Tab') return
    event.preventDefault()
    event.stopPropagation()
  }
  const choose = (tag: string): void => {
    insertAtCaret(find('.tagged :is(input, textarea)') as TextControl, tag)
    close()
  }
  const name = t(host, 'Merge tags')
  return html`<div class="tagged">
    ${control}
    <button type="button" popovertarget="tags" aria-label=${name} title=${name} @click=${toggle}>${icon(Braces)}</button>
    <div id="tags" popover @keydown=${onKey}>${renderTagList(host, tags, choose)}</div>
  </div>`
}
