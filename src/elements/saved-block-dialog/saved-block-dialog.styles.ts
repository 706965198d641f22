import { css } from 'lit'
import { controlStyles, panelStyles } from '../theme.js'

export const styles = [
  controlStyles,
  panelStyles,
  css`
    :host {
      display: contents;
    }
    dialog {
      width: 380px;
    }
    .row {
      display: grid;
      gap: 6px;
    }
    label {
      font-weight: 500;
    }
    #problem {
      color: var(--_danger);
    }
    footer {
      margin-top: 4px;
    }
    .danger {
      margin-inline-end: auto;
    }
  `,
]
