import { css } from 'lit'

/**
 * The theme. A page sets the public `--cm-*` properties; styles read the private `--_*` ones.
 * Light or dark follows the inherited `color-scheme`, which the editor sets from its `theme`.
 */
export const themeStyles = css`
  :host {
    --_accent: var(--cm-accent, light-dark(#0b7a63, #4fd1b0));
    --_on-accent: var(--cm-on-accent, light-dark(#ffffff, #06241d));
    --_accent-soft: color-mix(in srgb, var(--_accent) 10%, var(--_surface));
    --_surface: var(--cm-surface, light-dark(#ffffff, #1c2024));
    --_sunken: var(--cm-sunken, light-dark(#f1f3f5, #121518));
    --_text: var(--cm-text, light-dark(#1b2228, #e8ebee));
    --_muted: var(--cm-muted, light-dark(#59636d, #a2acb6));
    --_border: var(--cm-border, light-dark(#dde1e6, #343b42));
    --_control-border: var(--cm-control-border, light-dark(#8a949e, #76818c));
    --_danger: var(--cm-danger, light-dark(#b42318, #ff8f85));
    --_radius: var(--cm-radius, 8px);
    --_font: var(--cm-font, 13px/1.45 system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif);
    --_shadow: 0 1px 2px rgb(16 24 32 / 0.12), 0 6px 20px rgb(16 24 32 / 0.14);
    --_target: 32px;
    /* For a control inside another, which a finger needs at full size all the same. */
    --_inner-target: 28px;
  }
  @media (pointer: coarse) {
    :host {
      --_target: 44px;
      --_inner-target: 44px;
    }
  }
`

/** Buttons, inputs, icons and dialogs, the same in every element. */
export const controlStyles = css`
  ${themeStyles}
  *,
  ::before,
  ::after {
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--_accent);
    outline-offset: 1px;
  }
  .icon {
    flex: none;
    width: 16px;
    height: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 2;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  .visually-hidden {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 6px;
    min-width: var(--_target);
    min-height: var(--_target);
    padding: 0 8px;
    border: 1px solid transparent;
    border-radius: calc(var(--_radius) - 2px);
    background: none;
    color: inherit;
    font: inherit;
    font-weight: 500;
    cursor: pointer;
  }
  @media (hover: hover) {
    button:hover {
      background: var(--_sunken);
    }
  }
  button[aria-pressed='true'] {
    background: var(--_accent-soft);
    color: var(--_accent);
  }
  button.outlined {
    padding: 0 12px;
    border-color: var(--_border);
  }
  button.primary {
    padding: 0 12px;
    background: var(--_accent);
    color: var(--_on-accent);
  }
  button.danger {
    color: var(--_danger);
  }
  button:disabled,
  button[aria-disabled='true'] {
    opacity: 0.4;
    cursor: default;
  }
  input,
  select,
  textarea {
    min-width: 0;
    min-height: var(--_target);
    padding: 5px 8px;
    border: 1px solid var(--_control-border);
    border-radius: calc(var(--_radius) - 2px);
    background: var(--_surface);
    color: var(--_text);
    font: inherit;
    accent-color: var(--_accent);
  }
  ::placeholder {
    color: var(--_muted);
    opacity: 1;
  }
  dialog {
    max-width: calc(100vw - 24px);
    padding: 20px;
    border: 1px solid var(--_border);
    border-radius: calc(var(--_radius) + 4px);
    background: var(--_surface);
    color: var(--_text);
    box-shadow: var(--_shadow);
  }
  dialog::backdrop {
    background: rgb(16 24 32 / 0.45);
  }
  @media (forced-colors: active) {
    /* Not an outline, which has to stay free to show focus. */
    button:is([aria-pressed='true'], [aria-expanded='true']) {
      border: 3px solid Highlight;
    }
  }
  @media (prefers-reduced-motion: reduce) {
    *,
    ::before,
    ::after {
      animation: none !important;
      transition: none !important;
    }
  }
`

/** Headers, notices, empty states and the parts of a dialog, the same in every panel. */
export const panelStyles = css`
  h2,
  h3,
  p {
    margin: 0;
    font: inherit;
    overflow-wrap: anywhere;
  }
  h2 {
    flex: 1;
    font-size: 1.08em;
    font-weight: 600;
  }
  header {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .heading {
    color: var(--_muted);
    font-size: 0.85em;
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .hint {
    color: var(--_muted);
    font-size: 0.93em;
  }
  .notice {
    display: flex;
    gap: 8px;
    padding: 8px 10px;
    border-radius: var(--_radius);
    background: var(--_sunken);
  }
  .notice.fault {
    background: color-mix(in srgb, var(--_danger) 8%, var(--_surface));
    color: var(--_danger);
  }
  .notice .icon {
    margin-top: 1px;
  }
  .empty {
    display: grid;
    justify-items: center;
    gap: 10px;
    padding: 32px 24px;
    color: var(--_muted);
    text-align: center;
  }
  .empty .icon {
    width: 44px;
    height: 44px;
    padding: 12px;
    border-radius: 50%;
    background: var(--_sunken);
  }
  .segments {
    display: flex;
    gap: 2px;
    padding: 2px;
    border-radius: var(--_radius);
    background: var(--_sunken);
    color: var(--_muted);
  }
  .segments > [aria-pressed='true'],
  .segments > :has(:checked) {
    background: var(--_surface);
    color: var(--_accent);
    box-shadow:
      0 0 0 1px var(--_border),
      0 1px 2px rgb(16 24 32 / 0.12);
  }
  dialog[open] {
    display: flex;
    flex-direction: column;
    gap: 14px;
  }
  dialog h2 {
    font-size: 1.23em;
  }
  footer {
    display: flex;
    flex-wrap: wrap;
    justify-content: end;
    gap: 8px;
  }
`
