import { css } from 'lit'

export const recoveryStyles = css`
  :host {
    display: contents;
  }
  .offer {
    display: flex;
    flex-wrap: wrap;
    order: -1;
    align-items: center;
    gap: 6px 12px;
    padding: 8px 12px;
    border-bottom: 1px solid var(--_border);
    background: var(--_accent-soft);
  }
  :host([floating]) .offer {
    position: absolute;
    z-index: 3;
    inset: auto 0 0;
  }
  .offer p {
    flex: 1 1 240px;
  }
  dialog {
    width: 440px;
  }
  ul {
    max-height: 40vh;
    margin: 0;
    padding: 10px 28px;
    overflow: auto;
    border-radius: var(--_radius);
    background: var(--_sunken);
    font-weight: 500;
    overflow-wrap: anywhere;
  }
`
