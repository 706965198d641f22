import { css } from 'lit'

export const sortableStyles = css`
  :host {
    display: block;
  }
  :host([hidden]) {
    display: none;
  }
  .spacer {
    flex: none;
  }
  [part='placeholder'],
  [part='line'] {
    position: absolute;
    top: 0;
    left: 0;
    box-sizing: border-box;
    pointer-events: none;
  }
  [part='placeholder'] {
    border: 1px dashed var(--_accent);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_accent) 8%, transparent);
  }
  [part='line'] {
    z-index: 1;
    outline: 1.5px solid var(--_accent);
  }
  [part='error'] {
    flex-basis: 100%;
    grid-column: 1 / -1;
    margin: 8px 0 0;
    padding: 8px 10px;
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--_danger) 8%, var(--_surface));
    color: var(--_danger);
    font: var(--_font);
  }
`
