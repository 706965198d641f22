import { css } from 'lit'

export const editorStyles = css`
  :host {
    display: block;
    position: relative;
    height: 80vh;
    /* Preserved, the white space around the interface would take up lines. */
    white-space: normal !important;
  }
  :host([hidden]) {
    display: none;
  }
  .editor {
    /* Nothing that the page's text inherits reaches the interface. */
    all: initial;
    box-sizing: border-box;
    display: block;
    position: relative;
    height: 100%;
    visibility: inherit;
    color: var(--_text);
    color-scheme: light;
    font: var(--_font);
    isolation: isolate;
  }
  :host([theme='dark']) .editor {
    color-scheme: dark;
  }
  :host([theme='auto']) .editor {
    color-scheme: light dark;
  }
  .editor.standard {
    display: flex;
    flex-direction: column;
    overflow: clip;
    border: 1px solid var(--_border);
    background: var(--_surface);
  }
  /* The page lays out its own panels, with the editor as their container. */
  .editor.own {
    display: contents;
  }
  cm-toolbar {
    flex: none;
  }
  .body {
    display: flex;
    position: relative;
    flex: 1;
    min-height: 0;
  }
  cm-stage {
    flex: 1;
    min-width: 0;
  }
  .panel {
    display: flex;
    flex: none;
    flex-direction: column;
    min-height: 0;
    background: var(--_surface);
  }
  .panel > * {
    flex: 1;
    min-height: 0;
  }
  .added {
    overflow: auto;
  }
  .panel > [role='tablist'] {
    display: flex;
    flex: none;
    padding: 0 12px;
    box-shadow: inset 0 -1px var(--_border);
  }
  button[role='tab'] {
    flex: auto;
    padding-inline: 6px;
    height: calc(var(--_target) + 12px);
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--_muted);
    outline-offset: -4px;
  }
  button[role='tab']:hover {
    color: var(--_text);
  }
  button[role='tab'][aria-selected='true'] {
    padding-top: 2px;
    border-bottom: 2px solid var(--_accent);
    color: var(--_text);
  }
  .panel:focus-visible {
    outline-offset: -2px;
  }
  .start {
    width: 264px;
    border-inline-end: 1px solid var(--_border);
  }
  .end {
    width: 296px;
    border-inline-start: 1px solid var(--_border);
  }
  .narrow {
    flex-direction: column;
  }
  .narrow cm-stage {
    min-height: 0;
  }
  /* Hidden, not removed: a touch that began in the drawer goes on as a drag after it has closed. */
  .narrow .start {
    position: absolute;
    z-index: 2;
    inset-block: 0;
    inset-inline-start: 0;
    width: min(300px, 86%);
    box-shadow: var(--_shadow);
  }
  .narrow .start:not(.open) {
    visibility: hidden;
    clip-path: inset(50%);
  }
  /* Settings share the height with the stage, so that their effect is seen. */
  .narrow .end {
    display: none;
    width: auto;
    height: 52%;
    border-inline-start: 0;
    border-block-start: 1px solid var(--_border);
    box-shadow: var(--_shadow);
    z-index: 1;
  }
  .narrow .end.open {
    display: flex;
  }
  .scrim {
    position: absolute;
    z-index: 1;
    inset: 0;
    background: rgb(16 24 32 / 0.35);
  }
  .toasts {
    position: absolute;
    z-index: 3;
    inset: auto 16px 20px;
    pointer-events: none;
  }
  .toasts p {
    width: fit-content;
    max-width: min(520px, 100%);
    margin: 0 auto;
    padding: 10px 16px;
    border: 1px solid transparent;
    border-radius: var(--_radius);
    background: var(--_text);
    color: var(--_surface);
    box-shadow: var(--_shadow);
    overflow-wrap: anywhere;
  }
`
