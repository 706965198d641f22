import { css } from 'lit'
import { controlStyles, panelStyles } from '../theme.js'

export const styles = [
  controlStyles,
  panelStyles,
  css`
    :host {
      display: block;
      overflow-y: auto;
      background: var(--_surface);
      scroll-padding-top: 60px;
    }
    header {
      position: sticky;
      top: 0;
      z-index: 1;
      min-height: calc(var(--_target) + 12px);
      padding-inline: 16px 10px;
      border-bottom: 1px solid var(--_border);
      background: var(--_surface);
    }
    header button {
      color: var(--_muted);
    }
    h2:focus-visible {
      outline-offset: 4px;
    }
    section {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 14px;
      padding: 16px;
      border-bottom: 1px solid var(--_border);
    }
    .tokens {
      gap: 8px;
    }
    .tokens div {
      display: flex;
      flex-wrap: wrap;
      gap: 6px;
    }
    .tokens button {
      min-height: var(--_inner-target);
      padding: 0 10px;
      border-radius: 99px;
      background: var(--_accent-soft);
      color: var(--_accent);
      font:
        0.93em ui-monospace,
        monospace;
    }
    .tokens button:hover {
      border-color: var(--_accent);
    }
  `,
]
