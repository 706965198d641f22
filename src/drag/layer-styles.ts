import { css } from 'lit'

/** An important rule of a shadow root beats any rule of the page. The `--_*` colours are copied from the host. */
export const layerStyles = css`
  :host::backdrop,
  :host::before,
  :host::after {
    display: none !important;
  }
  .source {
    position: absolute;
    top: 0;
    left: 0;
    width: 0;
    height: 0;
    visibility: hidden;
  }
  .ghost {
    position: absolute;
    z-index: 4;
  }
  .chip {
    position: absolute;
    top: 0;
    left: 0;
    box-sizing: border-box;
    width: max-content;
    max-width: min(280px, 100vw - 16px);
    padding: 6px 12px;
    border: 1px solid var(--_border, GrayText);
    border-radius: var(--_radius, 8px);
    background: var(--_surface, Canvas);
    color: var(--_text, CanvasText);
    box-shadow: var(--_shadow);
    font: var(--_font, menu);
  }
  .label {
    overflow: hidden;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .copying::after {
    content: '+';
    position: absolute;
    inset-block-start: -8px;
    inset-inline-end: -8px;
    width: 18px;
    border-radius: 50%;
    background: var(--_accent, Highlight);
    color: var(--_on-accent, HighlightText);
    font-weight: 700;
    line-height: 18px;
    text-align: center;
  }
  .refusal {
    color: var(--_danger);
    overflow-wrap: anywhere;
  }
`
