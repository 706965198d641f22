import { css } from 'lit'

export const stageStyles = css`
  :host {
    display: flex;
    position: relative;
    flex-direction: column;
    min-height: 240px;
    overflow: clip;
    background: var(--_sunken);
    isolation: isolate;
  }
  p {
    margin: 0;
  }
  .hint {
    color: var(--_muted);
  }
  /* Its height is fixed, so that the content never shifts when the text buttons come. */
  .strip {
    display: flex;
    position: relative;
    z-index: 1;
    flex: none;
    align-items: center;
    height: calc(var(--_target) + 12px);
    padding-inline: 8px;
    border-bottom: 1px solid var(--_border);
    background: var(--_surface);
  }
  .strip .hint {
    padding-inline: 6px;
  }
  .strip .hint,
  .breadcrumb span,
  .breadcrumb strong {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .reveal {
    flex: none;
    margin-inline-start: auto;
  }
  .breadcrumb {
    display: flex;
    flex: 1 1 0;
    align-items: center;
    min-width: 0;
    padding: 3px 0;
    overflow: hidden;
    color: var(--_muted);
    container-type: inline-size;
  }
  /* Beside the text buttons on a phone, there is no room to read it. */
  @container (width < 200px) {
    .breadcrumb > :not(strong) {
      display: none;
    }
    .breadcrumb strong {
      max-width: 100% !important;
    }
  }
  /* Cut down to its first letter, a name would pass for one of those buttons. */
  @container (width < 56px) {
    .breadcrumb strong {
      display: none;
    }
  }
  .breadcrumb button {
    padding: 0 6px;
    font-weight: 400;
    outline-offset: -2px;
  }
  .breadcrumb .icon {
    width: 12px;
  }
  .breadcrumb .icon:dir(rtl) {
    scale: -1 1;
  }
  .breadcrumb strong {
    flex: none;
    max-width: 50%;
    padding: 0 6px;
    color: var(--_text);
    font-weight: 600;
  }
  cm-text-toolbar {
    min-width: 0;
    margin-inline-start: auto;
  }
  .sheet {
    position: relative;
    flex: 1;
    align-self: center;
    width: 100%;
    min-height: 0;
    overflow: clip;
    direction: ltr;
  }
  .sheet:not(.desktop) {
    box-shadow: 0 0 0 1px var(--_border), var(--_shadow);
  }
  .sheet.closed {
    visibility: hidden;
  }
  .layer {
    position: absolute;
    inset: 0;
  }
  iframe {
    display: block;
    width: 100%;
    height: 100%;
    border: 0;
    background: white;
    color-scheme: light;
    transform-origin: 0 0;
  }
  .overlay {
    pointer-events: none;
  }
  .outline {
    position: absolute;
    outline: 1px solid var(--_accent);
    outline-offset: -1px;
  }
  .outline span {
    position: absolute;
    top: 0;
    left: 0;
    padding: 1px 6px;
    border-end-end-radius: 4px;
    background: var(--_accent);
    color: var(--_on-accent);
    font-size: 11px;
    font-weight: 600;
    white-space: nowrap;
  }
  /* The frame hides its own focus ring, which the content's CSS could defeat. */
  .page {
    inset: 0;
    outline-width: 2px;
    outline-offset: -2px;
  }
  .selected {
    outline-width: 2px;
    outline-offset: -2px;
  }
  .moved {
    outline-style: dashed;
    background: rgb(255 255 255 / 0.55);
  }
  .target {
    background: color-mix(in srgb, var(--_accent) 8%, transparent);
  }
  .line {
    border-radius: 2px;
    outline-width: 2px;
    outline-offset: 0;
    /* The content behind it may be as dark as the accent. */
    box-shadow: 0 0 0 3px var(--_on-accent);
  }
  @media (forced-colors: active) {
    .outline {
      outline-color: Highlight;
      background: none;
    }
  }
  .editing {
    border-radius: 2px;
    outline: 1px dashed var(--_accent);
    outline-offset: 2px;
  }
  .region {
    outline-style: dashed;
  }
  .block {
    outline: 1px dotted var(--_control-border);
    outline-offset: -3px;
  }
  /* Above the block's end corner; pinned to the top while a tall block is scrolled, and leaving with it. */
  .bar-track {
    --height: calc(var(--_target) + 6px);
    z-index: 1;
    display: flex;
    position: absolute;
    top: min(max(calc(var(--top) - var(--height)), 2px), calc(var(--bottom) - var(--height)));
    left: 0;
    justify-content: end;
    width: clamp(0px, var(--right), 100%);
    min-width: max-content;
  }
  .bar-track.below {
    top: calc(var(--bottom) + 2px);
  }
  .bar-track.dragging {
    opacity: 0;
  }
  .resizer {
    position: absolute;
    width: 12px;
    translate: -50%;
    cursor: col-resize;
    pointer-events: auto;
    touch-action: none;
  }
  .resizer::before,
  .resizer span {
    position: absolute;
    top: 50%;
    left: 50%;
    translate: -50% -50%;
    border: 1px solid var(--_on-accent);
    border-radius: 4px;
    background: var(--_accent);
  }
  .resizer::before {
    content: '';
    width: 7px;
    height: min(36px, 100%);
  }
  .resizer.held::before {
    width: 4px;
    height: 100%;
  }
  .resizer[aria-orientation='horizontal'] {
    height: 12px;
    translate: 0 -50%;
    cursor: row-resize;
  }
  .resizer[aria-orientation='horizontal']::before {
    width: min(36px, 100%);
    height: 7px;
  }
  .resizer[aria-orientation='horizontal'].held::before {
    width: 100%;
    height: 4px;
  }
  .resizer span {
    padding: 2px 6px;
    color: var(--_on-accent);
    white-space: nowrap;
  }
  /* The label stands in for the focus ring, which would box the whole boundary. */
  .resizer:focus-visible {
    outline: none;
  }
  .resizer:focus-visible span {
    outline: 2px solid var(--_accent);
  }
  .resizer:not(.held, :focus-visible) span {
    display: none;
  }
  .bar {
    display: flex;
    padding: 1px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    box-shadow: var(--_shadow);
    pointer-events: auto;
  }
  :host(:dir(rtl)) .bar {
    direction: rtl;
  }
  .bar button {
    padding: 0;
    outline-offset: -2px;
  }
  .offers {
    position: absolute;
    inset: auto 8px 8px auto;
    flex-wrap: wrap;
  }
  .bar .another {
    gap: 4px;
    padding: 0 8px;
    color: var(--_accent);
    font-weight: 600;
    white-space: nowrap;
  }
  .bar .move {
    background: var(--_accent);
    color: var(--_on-accent);
    cursor: grab;
    touch-action: none;
  }
  .bar .move:focus-visible {
    outline-color: var(--_on-accent);
    outline-offset: -4px;
  }
  .message {
    position: absolute;
    inset: 0;
    width: min(460px, 100% - 32px);
    height: fit-content;
    max-height: 100%;
    margin: auto;
    overflow: auto;
    color: var(--_muted);
    text-align: center;
  }
  .failure {
    display: grid;
    justify-items: center;
    gap: 8px;
    padding: 24px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    overflow-wrap: anywhere;
  }
  .failure .icon {
    width: 28px;
    height: 28px;
    color: var(--_danger);
  }
  .failure strong {
    font-size: 15px;
  }
`
