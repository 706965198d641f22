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
      scroll-padding-top: calc(var(--_target) + 28px);
    }
    header {
      position: sticky;
      top: 0;
      z-index: 1;
      padding: 10px 12px;
      background: var(--_surface);
    }
    header > .icon {
      position: absolute;
      inset-inline-start: 22px;
      color: var(--_muted);
      pointer-events: none;
    }
    input {
      flex: 1;
      padding-inline-start: 32px;
      border-color: var(--_border);
      background: var(--_sunken);
    }
    .notice {
      margin: 0 12px 8px;
    }
    details {
      padding: 0 12px;
    }
    summary {
      display: flex;
      align-items: center;
      justify-content: space-between;
      min-height: var(--_target);
      padding: 0 2px;
      border-radius: 4px;
      list-style: none;
      cursor: pointer;
      user-select: none;
    }
    summary::-webkit-details-marker {
      display: none;
    }
    summary:hover {
      color: var(--_text);
    }
    details:not([open]) summary .icon {
      rotate: -90deg;
    }
    ul {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(104px, 1fr));
      gap: 8px;
      margin: 0;
      padding: 2px 0 12px;
      list-style: none;
    }
    li {
      position: relative;
      display: grid;
    }
    button.entry {
      flex-direction: column;
      align-items: stretch;
      justify-content: start;
      gap: 0;
      padding: 0;
      overflow: hidden;
      border-color: var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
      font-size: 0.93em;
      touch-action: pan-y;
      user-select: none;
      -webkit-touch-callout: none;
      transition:
        border-color 0.12s,
        box-shadow 0.12s;
    }
    .entry:enabled {
      cursor: grab;
    }
    .entry:enabled:hover {
      border-color: var(--_accent);
      box-shadow: 0 2px 8px rgb(16 24 32 / 0.14);
    }
    .entry span {
      padding: 6px;
      border-top: 1px solid var(--_border);
      overflow-wrap: anywhere;
    }
    .entry + button {
      position: absolute;
      top: 4px;
      inset-inline-end: 4px;
      min-width: var(--_inner-target);
      min-height: var(--_inner-target);
      padding: 0;
      border-color: var(--_border);
      background: var(--_surface);
      color: var(--_muted);
    }
    .entry + button .icon {
      width: 13px;
      height: 13px;
    }
  `,
]
