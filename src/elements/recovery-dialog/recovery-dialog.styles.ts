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
  :host([floating]) :is(.offer, dialog) {
    position: absolute;
    z-index: 3;
    inset: auto 0 0;
  }
  .offer p {
    flex: 1 1 240px;
  }
  .conflict {
    background: color-mix(in srgb, #f5a623 14%, var(--_surface));
  }
  dialog[open] {
    position: static;
    flex: none;
    order: -1;
    gap: 6px;
    width: auto;
    max-width: none;
    max-height: 50%;
    margin: 0;
    padding: 6px 12px 10px;
    border-width: 0 0 1px;
    border-radius: 0;
    box-shadow: none;
  }
  dialog h2 {
    font-size: 1em;
  }
  dialog footer {
    align-items: center;
  }
  footer .hint {
    flex: 1 1 240px;
  }
  .choices {
    display: flex;
    gap: 8px;
  }
  .versions {
    min-height: 0;
    overflow: auto;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
  }
  table {
    width: 100%;
    border-collapse: collapse;
    color: inherit;
    font: inherit;
    table-layout: fixed;
  }
  th,
  td {
    padding: 5px 8px;
    font-weight: 400;
    text-align: start;
    vertical-align: baseline;
    overflow-wrap: anywhere;
  }
  thead td {
    width: min(160px, 22vw);
  }
  thead th {
    font-weight: 600;
  }
  tbody tr {
    border-top: 1px solid var(--_border);
  }
  th button {
    justify-content: start;
    min-height: 24px;
    padding: 0;
    color: var(--_accent);
    text-align: start;
    text-decoration: underline;
  }
  mark {
    background: color-mix(in srgb, #f5a623 35%, var(--_surface));
    color: inherit;
  }
`
