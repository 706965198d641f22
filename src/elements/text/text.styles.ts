import { css } from 'lit'

export const textStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    box-sizing: border-box;
    min-width: 0;
    border: 1px solid var(--_control-border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_text);
    line-height: 1.6;
  }
  :host([hidden]) {
    display: none;
  }
  :host([theme='light']) {
    color-scheme: light;
  }
  :host([theme='dark']) {
    color-scheme: dark;
  }
  :host(:focus-within) {
    outline: 2px solid var(--_accent);
    outline-offset: -1px;
  }
  :host(:disabled) {
    opacity: 0.6;
  }
  cm-text-toolbar {
    margin-inline: 4px;
    padding-block: 4px;
    border-block-end: 1px solid var(--_border);
    contain: inline-size;
  }
  [part='content'] {
    flex: 1 1 auto;
    min-height: 4.8em;
    padding: 12px 16px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  p,
  ul,
  ol,
  blockquote,
  pre,
  table {
    margin-block: 0 0.75em;
  }
  h1,
  h2,
  h3,
  h4,
  h5,
  h6 {
    margin-block: 1em 0.4em;
    line-height: 1.25;
  }
  [part='content'] > :first-child {
    margin-block-start: 0;
  }
  :is([part='content'], blockquote, td, th) > :last-child,
  li > * {
    margin-block-end: 0;
  }
  ul,
  ol {
    padding-inline-start: 1.6em;
  }
  a {
    color: var(--_accent);
  }
  blockquote {
    margin-inline: 0;
    padding-inline-start: 1em;
    border-inline-start: 3px solid var(--_accent);
    color: var(--_muted);
  }
  code,
  pre {
    padding: 0.15em 0.35em;
    border-radius: 4px;
    background: var(--_sunken);
    font: 0.875em/1.5 ui-monospace, Menlo, Consolas, monospace;
  }
  pre {
    padding: 0.8em 1em;
    white-space: pre-wrap;
  }
  pre code {
    padding: 0;
    font: inherit;
  }
  hr {
    margin-block: 1.25em;
    border: 0;
    border-block-start: 1px solid var(--_control-border);
  }
  img {
    max-width: 100%;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  td,
  th {
    padding: 0.35em 0.6em;
    border: 1px solid var(--_border);
    text-align: start;
  }
  th {
    background: var(--_sunken);
  }
`
