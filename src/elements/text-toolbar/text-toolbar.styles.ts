import { css } from 'lit'

export const styles = css`
  :host {
    display: block;
    width: max-content;
    max-width: min(100%, 100vw - 16px);
  }
  :host([hidden]) {
    display: none;
  }
  .surface {
    padding: 3px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: var(--_shadow);
    font: var(--_font);
  }
  .buttons,
  .group,
  .link {
    display: flex;
    flex-wrap: wrap;
    gap: 2px;
  }
  .group:not(:last-child)::after {
    content: '';
    margin: 7px 2px;
    border-inline-end: 1px solid var(--_border);
  }
  .buttons button,
  .characters button {
    padding: 0;
  }
  button[aria-expanded='true'] {
    box-shadow: inset 0 0 0 1px var(--_accent);
  }
  .panel {
    /* A row takes the width of the buttons, so that opening it moves none of them. */
    contain: inline-size;
    min-width: min(280px, 100vw - 24px);
    margin-block-start: 3px;
    padding: 6px 3px 3px;
    border-block-start: 1px solid var(--_border);
  }
  .link {
    gap: 4px;
  }
  .panel :is(input, button:not(.primary)):focus-visible {
    outline-offset: -2px;
  }
  .link input {
    flex: 1 1 120px;
  }
  .link input[aria-invalid='true'] {
    border-color: var(--_danger);
    outline-color: var(--_danger);
  }
  .problem {
    flex-basis: 100%;
    margin: 2px;
    color: var(--_danger);
  }
  .characters {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(var(--_target), 1fr));
  }
  .characters button {
    font-size: 16px;
    font-weight: 400;
  }
`
