import { css } from 'lit'
import { controlStyles, panelStyles } from '../theme.js'

export const styles = [
  controlStyles,
  panelStyles,
  css`
    :host {
      display: flex;
      flex-direction: column;
      /* Without a bound, every row would be on screen. */
      max-height: 100vh;
      background: var(--_surface);
    }
    :host([hidden]) {
      display: none;
    }
    .top {
      display: flex;
      align-items: center;
      gap: 6px;
      flex: none;
      height: 52px;
      padding: 0 12px;
    }
    /* Reversed, so that a long path is scrolled to its end. */
    .breadcrumb {
      display: flex;
      flex: 1;
      flex-direction: row-reverse;
      overflow-x: auto;
      scrollbar-width: none;
      color: var(--_muted);
      white-space: nowrap;
    }
    .breadcrumb div {
      display: flex;
      flex: 1 0 auto;
      align-items: center;
    }
    .breadcrumb button,
    strong {
      padding: 0 4px;
    }
    .breadcrumb .icon,
    .row .icon {
      width: 13px;
      height: 13px;
    }
    strong {
      color: var(--_text);
      font-weight: 600;
    }
    :focus-visible {
      outline-offset: -2px;
    }
    .scroller {
      flex: 1 1 auto;
      min-height: 0;
      padding: 0 8px;
      overflow: hidden auto;
      overflow-anchor: none;
    }
    [role='tree'] {
      position: relative;
      height: calc(var(--_count) * var(--_target));
    }
    .row {
      position: absolute;
      inset: calc(var(--_index) * var(--_target)) 0 auto;
      display: flex;
      align-items: center;
      height: var(--_target);
      padding-inline: var(--_indent) 8px;
      border-radius: calc(var(--_radius) - 2px);
      white-space: nowrap;
      cursor: default;
      user-select: none;
      -webkit-touch-callout: none;
    }
    .row:hover {
      background: var(--_sunken);
    }
    .row[aria-selected='true'] {
      background: var(--_accent-soft);
      color: var(--_accent);
    }
    .dragged {
      opacity: 0.5;
    }
    .twisty,
    .lock {
      display: grid;
      flex: none;
      place-items: center;
      height: 100%;
      color: var(--_muted);
    }
    .twisty {
      width: calc(var(--_target) - 8px);
    }
    [aria-expanded='false'] .twisty .icon {
      rotate: -90deg;
    }
    :dir(rtl)[aria-expanded='false'] .twisty .icon {
      rotate: 90deg;
    }
    .breadcrumb .icon:dir(rtl) {
      scale: -1 1;
    }
    .label,
    .excerpt {
      overflow: hidden;
      text-overflow: ellipsis;
    }
    .label {
      font-weight: 500;
    }
    .group .label {
      color: var(--_muted);
      font-size: 0.85em;
      font-weight: 600;
      letter-spacing: 0.05em;
      text-transform: uppercase;
    }
    .excerpt {
      flex: 1;
      margin-inline: 8px 4px;
      color: var(--_muted);
      font-size: 0.93em;
    }
    @media (forced-colors: active) {
      .row[aria-selected='true'] {
        border: 1px solid Highlight;
        color: Highlight;
      }
    }
  `,
]
