import { css } from 'lit'
import { controlStyles, panelStyles } from '../theme.js'

export const styles = [
  controlStyles,
  panelStyles,
  css`
    :host {
      display: block;
      min-width: 0;
    }
    fieldset,
    .list,
    cm-sortable,
    .item,
    .nested {
      display: grid;
      grid-template-columns: minmax(0, 1fr);
      gap: 6px;
    }
    fieldset {
      min-width: 0;
      margin: 0;
      padding: 0;
      border: 0;
    }
    #label {
      font-weight: 500;
      overflow-wrap: anywhere;
    }
    :disabled:is(input, select, textarea) {
      opacity: 0.6;
    }
    input,
    select,
    textarea {
      width: 100%;
      text-overflow: ellipsis;
    }
    .dropdown {
      display: flex;
      align-items: center;
    }
    select {
      padding-inline-end: 30px;
      appearance: none;
    }
    select + .icon {
      margin-inline-start: -25px;
      color: var(--_muted);
      pointer-events: none;
    }
    textarea {
      max-height: 16em;
      min-height: 5em;
      field-sizing: content;
      resize: vertical;
    }
    .field-toggle,
    .field-color,
    .field-number,
    .field-align {
      grid-template-columns: minmax(0, 1fr) 148px;
      align-items: center;
    }
    .field-toggle {
      grid-template-columns: minmax(0, 1fr) auto;
      min-height: var(--_target);
    }
    fieldset > p {
      grid-column: 1 / -1;
    }
    .error {
      color: var(--_danger);
    }
    [aria-invalid],
    .box:has([aria-invalid], :out-of-range) {
      --_accent: var(--_danger);
      border-color: var(--_danger);
    }

    .box {
      display: flex;
      align-items: center;
      border: 1px solid var(--_control-border);
      border-radius: calc(var(--_radius) - 2px);
      color: var(--_muted);
    }
    .box > input,
    .box > button {
      margin-block: -1px;
      border: 0;
      background: none;
    }
    .box > input {
      outline: 0;
    }
    .box:has(> input:focus-visible) {
      outline: 2px solid var(--_accent);
      outline-offset: 1px;
    }
    .box > .icon {
      margin-inline-start: 8px;
    }
    .unit {
      padding-inline-end: 8px;
    }
    [inputmode='url'],
    .color > input {
      direction: ltr;
    }

    .color > input {
      padding-inline-end: 0;
    }
    .swatch {
      position: relative;
      flex: none;
      order: -1;
      width: 22px;
      height: 22px;
      margin-inline-start: 4px;
      border-radius: 4px;
      background: linear-gradient(135deg, transparent 47%, var(--_danger) 47% 53%, transparent 53%);
      box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--_text) 25%, transparent);
      forced-color-adjust: none;
    }
    .swatch input,
    .segments input {
      position: absolute;
      inset: 0;
      height: 100%;
      min-height: 0;
      margin: 0;
      padding: 0;
      opacity: 0 !important;
      cursor: pointer;
    }
    .swatch:has(:focus-visible),
    .segments label:has(:focus-visible) {
      outline: 2px solid var(--_accent);
      outline-offset: 1px;
    }
    .segments label {
      position: relative;
      display: grid;
      flex: 1;
      place-items: center;
      height: var(--_inner-target);
      border-radius: calc(var(--_radius) - 2px);
    }

    [role='switch'] {
      width: 40px;
      height: 24px;
      min-height: 0;
      margin: 0;
      padding: 3px;
      border: 0;
      border-radius: 12px;
      background: var(--_control-border);
      appearance: none;
      cursor: pointer;
      transition: background 0.15s;
    }
    [role='switch']::before {
      content: '';
      display: block;
      width: 18px;
      height: 18px;
      border-radius: 50%;
      background: var(--_surface);
      transition: margin 0.15s;
    }
    [role='switch']:checked {
      background: var(--_accent);
    }
    [role='switch']:checked::before {
      margin-inline-start: 16px;
    }

    .preview {
      display: grid;
      place-items: center;
      height: 112px;
      padding: 8px;
      border-radius: var(--_radius);
      background: var(--_sunken);
    }
    .preview:not(:has(img)) {
      height: 64px;
    }
    .preview img {
      max-width: 100%;
      max-height: 96px;
      border-radius: 4px;
    }
    .preview img:not([hidden]) + span {
      display: none;
    }

    .sides {
      display: grid;
      grid-template-columns: repeat(4, minmax(0, 1fr)) auto;
      align-items: start;
      gap: 6px;
    }
    .sides label {
      display: grid;
      gap: 2px;
      text-align: center;
    }
    .sides input {
      padding-inline: 2px;
      font-size: 1.075em;
      text-align: center;
      appearance: textfield;
    }
    .sides ::-webkit-inner-spin-button {
      display: none;
    }

    .nested {
      gap: 10px;
      margin-top: 4px;
      padding-inline-start: 12px;
      border-inline-start: 2px solid var(--_border);
    }
    .nested > cm-field::part(group) {
      margin: 0;
      padding: 0;
      border: 0;
    }
    .item {
      gap: 8px;
      padding: 2px 10px 10px;
      border: 1px solid var(--_border);
      border-radius: var(--_radius);
      background: var(--_surface);
    }
    .item header {
      gap: 0;
      margin-inline: -8px;
      color: var(--_muted);
    }
    .handle {
      touch-action: none;
    }
    .handle:enabled {
      cursor: grab;
    }
    .item .heading {
      flex: 1;
    }

    @media (pointer: coarse) {
      .field-color {
        grid-template-columns: minmax(0, 1fr) 176px;
      }
      .swatch {
        margin-inline: 11px 3px;
      }
      .swatch input {
        inset: -11px;
        width: 44px;
        height: 44px;
      }
      [role='switch'] {
        box-sizing: content-box;
        width: 34px;
        height: 18px;
        border: solid transparent;
        border-width: 10px 2px;
        border-radius: 14px / 22px;
        background-clip: padding-box !important;
      }
      .sides {
        gap: 4px;
      }
    }
    @media (forced-colors: active) {
      [role='switch'] {
        background: ButtonText;
        forced-color-adjust: none;
      }
      [role='switch']::before {
        background: Canvas;
      }
      [role='switch']:checked {
        background: Highlight;
      }
      .error {
        font-weight: 700;
      }
      :not(.box) > :is(input, select, textarea)[aria-invalid],
      .box:has([aria-invalid]) {
        border: 2px dashed;
      }
      .segments label:has(:checked) {
        border: 2px solid Highlight;
      }
    }
  `,
]
