import { css } from 'lit'

export const styles = css`
  :host {
    display: block;
    color: var(--_text);
    font: var(--_font);
  }
  :host([hidden]) {
    display: none;
  }
  .buttons,
  .group,
  .actions {
    display: flex;
    align-items: center;
    gap: 2px;
  }
  .buttons:not(.bubble) {
    --_cover: var(--_surface) 50%, transparent;
    --_shade: color-mix(in srgb, var(--_text) 28%, transparent), transparent;
    overflow-x: auto;
    scrollbar-width: none;
    scroll-padding-inline: 24px;
    /* A shade at each end that has more buttons; the covers scroll with the row and hide it otherwise. */
    background:
      linear-gradient(to right, var(--_cover)) left / 32px 100% no-repeat local,
      linear-gradient(to left, var(--_cover)) right / 32px 100% no-repeat local,
      linear-gradient(to right, var(--_shade)) left / 12px 100% no-repeat,
      linear-gradient(to left, var(--_shade)) right / 12px 100% no-repeat;
  }
  .group:not(:last-child)::after {
    content: '';
    height: 18px;
    margin-inline: 2px;
    border-inline-end: 1px solid var(--_border);
  }
  button {
    flex: none;
    white-space: nowrap;
  }
  button:focus-visible,
  input:focus-visible {
    outline-offset: -2px;
  }
  button.holds-active {
    color: var(--_accent);
  }
  button[aria-expanded='true'] {
    background: var(--_sunken);
  }
  .group button:not(:has(span)),
  .swatches button,
  .characters button {
    padding: 0;
  }
  .select {
    justify-content: space-between;
    width: 108px;
  }
  .select span,
  .address {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .address {
    max-width: 200px;
    padding-inline: 8px;
    color: var(--_muted);
  }
  [popover] {
    inset: auto;
    width: max-content;
    max-width: calc(100vw - 12px);
    margin: 0;
    padding: 4px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    box-shadow: var(--_shadow);
    overscroll-behavior: contain;
  }
  .bubble {
    flex-wrap: wrap;
    padding: 2px;
  }
  .menu {
    display: grid;
    min-width: 180px;
  }
  .menu button {
    justify-content: start;
    gap: 10px;
    font-weight: 400;
  }
  [data-keys]::after {
    content: attr(data-keys);
    margin-inline-start: auto;
    padding-inline-start: 16px;
    color: var(--_muted);
    font-size: 0.85em;
  }
  .form,
  label {
    display: grid;
    gap: 4px;
  }
  .form {
    gap: 8px;
    width: 300px;
    max-width: 100%;
    padding: 6px;
  }
  .bubble.form {
    padding: 12px;
  }
  [aria-invalid='true'] {
    border-color: var(--_danger);
    outline-color: var(--_danger);
  }
  p {
    margin: 0;
    color: var(--_danger);
  }
  .actions > :last-child {
    margin-inline-start: auto;
  }
  [type='color'] {
    width: var(--_target);
    height: var(--_target);
    padding: 2px;
    border-color: transparent;
    cursor: pointer;
  }
  .swatches,
  .characters {
    display: grid;
    grid-template-columns: repeat(6, var(--_target));
  }
  .swatches span {
    width: 22px;
    height: 22px;
    border-radius: 50%;
    box-shadow: 0 0 0 1px var(--_border);
    forced-color-adjust: none;
  }
  .swatches [aria-pressed='true'] span {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }
  .characters {
    grid-template-columns: repeat(7, var(--_target));
    font-size: 16px;
  }
`
