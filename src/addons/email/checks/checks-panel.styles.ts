export const panelCss = `
:host { display: block; box-sizing: border-box; padding: 12px; overflow-wrap: anywhere; }
:host([hidden]) { display: none; }
h2, p, ul { margin: 0; padding: 0; font: inherit; list-style: none; }
.summary { padding: 4px 4px 0; }
.summary strong { display: block; font-size: 1.08em; font-weight: 600; }
.summary span { color: var(--_muted); }
.clear { padding: 32px 12px; text-align: center; }
.clear::before {
  content: '✓' / '';
  display: block;
  width: 44px;
  margin: 0 auto 12px;
  border-radius: 50%;
  background: color-mix(in srgb, var(--_accent) 12%, transparent);
  color: var(--_accent);
  font-size: 22px;
  line-height: 44px;
}
h2 {
  margin: 18px 4px 8px;
  color: var(--_muted);
  font-size: 0.85em;
  font-weight: 600;
  letter-spacing: 0.05em;
  text-transform: uppercase;
}
ul { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
.error { --mark: var(--_danger); }
.warning { --mark: light-dark(#b86e00, #f5b955); }
button {
  display: grid;
  gap: 2px;
  width: 100%;
  min-height: var(--_target);
  padding: 8px 10px;
  border: 1px solid var(--_border);
  border-radius: var(--_radius);
  background: none;
  color: inherit;
  font: inherit;
  text-align: start;
  cursor: pointer;
}
button:hover { background: var(--_sunken); }
button:focus-visible { outline: 2px solid var(--_accent); outline-offset: 1px; }
button strong { overflow: hidden; font-weight: 600; text-overflow: ellipsis; white-space: nowrap; }
button strong::before {
  content: '';
  display: inline-block;
  width: 8px;
  height: 8px;
  margin-inline-end: 7px;
  border-radius: 50%;
  background: var(--mark);
}
button span { color: var(--_muted); }
`
