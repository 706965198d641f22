/** It stands outside any editor, so it reads the public properties of the theme itself. */
export const importCss = `
:host {
  --_accent: var(--cm-accent, light-dark(#0b7a63, #4fd1b0));
  --_surface: var(--cm-surface, light-dark(#ffffff, #1c2024));
  --_sunken: var(--cm-sunken, light-dark(#f1f3f5, #121518));
  --_muted: var(--cm-muted, light-dark(#59636d, #a2acb6));
  --_border: var(--cm-control-border, light-dark(#8a949e, #76818c));
  --_radius: var(--cm-radius, 8px);
  display: block;
  background: var(--_surface);
  color: var(--cm-text, light-dark(#1b2228, #e8ebee));
  font: var(--cm-font, 14px/1.45 system-ui, -apple-system, 'Segoe UI', Roboto, sans-serif);
  overflow-wrap: anywhere;
}
:host([hidden]), [hidden] { display: none !important; }
* { box-sizing: border-box; }
p, ul, dl, dd { margin: 0; padding: 0; }
ul { list-style: none; }
:focus-visible { outline: 2px solid var(--_accent); outline-offset: 1px; }
.start, .result { display: grid; grid-template-columns: minmax(0, 1fr); gap: 12px; }
.result:focus-visible { outline: none; }
.title, label { font-weight: 600; }
.hint, dt { color: var(--_muted); }
.row { display: flex; flex-wrap: wrap; justify-content: end; gap: 8px; }
.drop {
  display: grid;
  gap: 10px;
  padding: 24px 12px;
  border: 1px dashed var(--_border);
  border-radius: var(--_radius);
  background: var(--_sunken);
  text-align: center;
}
.drop .row { justify-content: center; }
.over .drop { border: 1px solid var(--_accent); box-shadow: 0 0 0 1px var(--_accent); }
button, textarea {
  border: 1px solid var(--_border);
  border-radius: var(--_radius);
  background: var(--_surface);
  color: inherit;
  font: inherit;
}
button { min-height: 44px; padding: 0 14px; cursor: pointer; }
button:hover { border-color: var(--_accent); }
textarea { display: block; width: 100%; margin-top: 6px; padding: 8px; font-family: monospace; resize: vertical; }
[role='alert'] { color: var(--cm-danger, light-dark(#b42318, #ff8f85)); }
[role='alert']:not(:empty), [role='status']:not(:empty) { margin-bottom: 12px; }
.pages { display: grid; gap: 6px; max-height: 300px; padding: 3px; overflow: auto; }
.pages button { width: 100%; text-align: start; }
dl { display: grid; grid-template-columns: repeat(auto-fill, minmax(118px, 1fr)); gap: 6px; }
dl div, .missing { padding: 8px 10px; border-radius: var(--_radius); background: var(--_sunken); }
dl div { display: flex; flex-direction: column-reverse; justify-content: start; }
dd { font-size: 1.25em; font-weight: 600; }
.missing { display: grid; gap: 4px; border-inline-start: 3px solid light-dark(#b86e00, #f5b955); }
.missing ul { font-family: monospace; }
`
