export const panelCss = `
:host { display: flex; flex-direction: column; gap: 10px; box-sizing: border-box; height: 100%; padding: 12px; overflow-wrap: anywhere; }
:host([hidden]) { display: none; }
* { box-sizing: border-box; }
p { margin: 0; color: var(--_muted); }
p:empty { margin-top: -10px; }
[role='alert'] { color: var(--_danger); }
label { margin-bottom: -6px; font-weight: 600; }
textarea {
  flex: 1;
  min-height: 160px;
  padding: 8px;
  border: 1px solid var(--_control-border);
  border-radius: calc(var(--_radius) - 2px);
  background: var(--_surface);
  color: inherit;
  font: 1em/1.5 ui-monospace, Menlo, Consolas, monospace;
  resize: none;
}
::placeholder { color: var(--_muted); opacity: 1; }
div { display: flex; flex-wrap: wrap; gap: 6px; }
div > button { flex: auto; }
button {
  flex: none;
  min-height: var(--_target);
  padding: 0 10px;
  border: 1px solid var(--_border);
  border-radius: calc(var(--_radius) - 2px);
  background: none;
  color: inherit;
  font: inherit;
  font-weight: 500;
  cursor: pointer;
}
button:hover { background: var(--_sunken); }
button.primary { border-color: transparent; background: var(--_accent); color: var(--_on-accent); }
:focus-visible { outline: 2px solid var(--_accent); outline-offset: 1px; }
`
