import { css } from 'lit'
import { controlStyles, panelStyles } from '../theme.js'

export const styles = [
  controlStyles,
  panelStyles,
  css`
    :host {
      display: block;
      container-type: inline-size;
      border-bottom: 1px solid var(--_border);
      background: var(--_surface);
    }
    .bar {
      display: grid;
      grid-template-columns: minmax(180px, 1fr) auto 1fr;
      align-items: center;
      gap: 12px;
      min-height: 52px;
      padding: 6px 12px;
    }
    button {
      flex: none;
      white-space: nowrap;
    }
    button[aria-disabled]:not(.primary) {
      background: none;
    }
    :host(:dir(rtl)) .history .icon {
      scale: -1 1;
    }
    .history {
      display: contents;
    }
    button i {
      display: flex;
    }
    button[aria-expanded='true'] {
      background: var(--_accent-soft);
      color: var(--_accent);
    }
    .identity,
    .commands,
    .state {
      display: flex;
      align-items: center;
      gap: 4px;
    }
    .identity {
      gap: 10px;
      min-width: 0;
    }
    input {
      min-width: 5em;
      max-width: 100%;
      border-color: transparent;
      font-size: 1.08em;
      font-weight: 600;
      text-overflow: ellipsis;
      field-sizing: content;
    }
    input:read-write:hover {
      border-color: var(--_control-border);
    }
    .state,
    .user,
    .state span {
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
    .state,
    .user {
      flex: none;
      max-width: 12em;
      color: var(--_muted);
      font-size: 0.93em;
    }
    a.user {
      line-height: var(--_inner-target);
    }
    .identity .user {
      flex: 0 3 auto;
      padding-inline-start: 10px;
      border-inline-start: 1px solid var(--_border);
    }
    .state .icon {
      width: 14px;
      height: 14px;
    }
    .saved .icon {
      color: var(--_accent);
    }
    .failed {
      color: var(--_danger);
      font-weight: 600;
    }
    .segments button {
      flex: 1;
      min-width: max(40px, var(--_target));
      min-height: var(--_inner-target);
    }
    .commands {
      flex-wrap: wrap;
      justify-content: end;
      /* One row, even if the devices must leave the centre, until the name would be squeezed. */
      width: max-content;
      max-width: calc(100cqw - 370px);
      margin-inline-start: auto;
    }
    .commands .outlined {
      margin-inline: 4px;
    }
    .rule {
      height: 20px;
      margin-inline: 4px;
      border-inline-start: 1px solid var(--_border);
    }
    /* A page's own layout has no drawers, so its toolbar stays whole and wraps. */
    @container (width < 640px) {
      .bar {
        display: flex;
        flex-wrap: wrap;
        gap: 4px 12px;
      }
      .identity {
        flex: 1;
      }
      .commands {
        max-width: 100%;
      }
    }

    .narrow {
      flex-wrap: nowrap;
      display: flex;
      gap: 0;
      padding: 4px 6px;
    }
    .narrow .identity {
      display: grid;
      flex: 1;
      grid-template-columns: minmax(0, 1fr);
      gap: 0;
      padding-inline: 2px;
    }
    .narrow input {
      min-width: 0;
      padding: 0 4px;
    }
    /* The state lies over the foot of the input, which keeps the whole height of the bar as its target. */
    .narrow input:has(+ .state) {
      padding-bottom: 16px;
    }
    .narrow .state {
      margin-top: -18px;
      pointer-events: none;
      max-width: none;
      padding-inline-start: 4px;
      font-size: 0.85em;
    }
    #more {
      inset: var(--top) auto auto;
      inset-inline-end: var(--side);
      width: 232px;
      max-height: calc(100dvh - var(--top) - 8px);
      margin: 0;
      padding: 8px;
      border: 1px solid var(--_border);
      border-radius: calc(var(--_radius) + 2px);
      background: var(--_surface);
      color: inherit;
      box-shadow: var(--_shadow);
    }
    #more:popover-open {
      display: grid;
      gap: 4px;
    }
    #more > button:not(.primary) {
      justify-content: start;
      gap: 10px;
      white-space: normal;
    }
    #more > button:not(:has(.icon)) {
      padding-inline-start: 34px;
    }
    #more .user {
      padding: 4px 8px;
    }
  `,
]
