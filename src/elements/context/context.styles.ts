import { css } from 'lit'

export const contextStyles = css`
  :host {
    display: contents;
  }
  :host::before,
  :host::after {
    display: none !important;
  }
  div {
    position: fixed;
    box-sizing: border-box;
    pointer-events: none;
  }
  [part='region'] {
    --_tone: var(--_accent);
    border-radius: 3px;
  }
  .lit {
    border: 1px dashed color-mix(in srgb, var(--_tone) 60%, transparent);
  }
  .refusing {
    --_tone: var(--_danger);
  }
  :host([active]) [part='region'] {
    z-index: 1;
    border: 1px solid var(--_tone);
    background: color-mix(in srgb, var(--_tone) 8%, transparent);
  }
  [part='label'] {
    position: absolute;
    inset-block-end: calc(100% + 4px);
    inset-inline-start: -1px;
    max-width: 240px;
    padding: 1px 7px;
    overflow: hidden;
    border-radius: 4px;
    background: var(--_tone);
    color: var(--_on-accent);
    font: var(--_font);
    font-size: 11px;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  [part='label'].inside {
    inset-block: 6px auto;
    inset-inline-start: 6px;
  }
  /* The pale rim keeps the line visible on content of the accent's own colour. */
  [part='line']::before {
    content: '';
    position: absolute;
    inset: -2px;
    border-radius: 2px;
    background: var(--_accent);
    box-shadow: 0 0 0 1px var(--_on-accent);
  }
  [part='line'] {
    z-index: 2;
  }
  @media (forced-colors: active) {
    :host {
      --_accent: Highlight;
      --_on-accent: HighlightText;
    }
    div {
      forced-color-adjust: none;
    }
  }
`
