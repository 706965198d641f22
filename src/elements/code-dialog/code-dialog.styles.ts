import { css } from 'lit'
import { controlStyles, panelStyles } from '../theme.js'

export const styles = [
  controlStyles,
  panelStyles,
  css`
    dialog {
      width: 860px;
      height: 640px;
    }
    .segments {
      flex-wrap: wrap;
      align-self: start;
    }
    .segments button {
      flex: auto;
      padding: 0 14px;
    }
    textarea {
      flex: 1;
      padding: 12px;
      border-color: var(--_border);
      background: var(--_sunken);
      font:
        12px/1.6 ui-monospace,
        Menlo,
        Consolas,
        monospace;
      resize: none;
      tab-size: 2;
    }
    footer p {
      flex: 1;
      align-self: center;
    }
  `,
]
