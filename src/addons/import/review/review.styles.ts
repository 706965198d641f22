/** These stand inside an editor, and inherit its theme. */
const controlsCss = `
* { box-sizing: border-box; }
[hidden] { display: none !important; }
h2, h3, p, ul, dl, dd { margin: 0; padding: 0; font: inherit; list-style: none; }
:focus-visible { outline: 2px solid var(--_accent); outline-offset: 1px; }
button {
  min-width: var(--_target);
  min-height: var(--_target);
  padding: 0 12px;
  border: 1px solid var(--_border);
  border-radius: calc(var(--_radius) - 2px);
  background: var(--_surface);
  color: inherit;
  font: inherit;
  font-weight: 500;
  cursor: pointer;
}
@media (hover: hover) { button:hover { background: var(--_sunken); } }
`

export const barCss = `${controlsCss}
:host { display: block; flex: none; }
:host([floating]) { display: contents; }
:host([floating]) .bar { position: absolute; z-index: 2; inset: auto 0 0; }
.bar {
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 6px 12px;
  border-bottom: 1px solid var(--_border);
  background: color-mix(in srgb, #f5a623 14%, var(--_surface));
}
.bar p { flex: 1; }
`

export const reviewCss = `${controlsCss}
:host { display: contents; --gone: var(--_danger); --come: light-dark(#1a7f37, #56d364); }
dialog {
  width: 760px;
  max-width: calc(100vw - 24px);
  max-height: min(88dvh, 820px);
  /* From the top, so that the list stays where it is as it shrinks. */
  margin-top: 6dvh;
  padding: 16px 20px;
  border: 1px solid var(--_border);
  border-radius: calc(var(--_radius) + 4px);
  background: var(--_surface);
  color: var(--_text);
  box-shadow: var(--_shadow);
  overflow-wrap: anywhere;
}
dialog[open] { display: flex; flex-direction: column; gap: 12px; }
dialog::backdrop { background: rgb(16 24 32 / 0.45); }
header, footer, .lead, .row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px; }
header, footer, .lead { flex: none; justify-content: space-between; }
header button { padding: 0; }
footer .row:last-child { margin-inline-start: auto; }
h2 { font-size: 1.23em; font-weight: 600; }
h3 { flex: 1; font-weight: 600; }
.title { display: flex; align-items: center; gap: 8px; min-height: var(--_target); }
.title button { color: var(--_accent); }
.plain { border-color: transparent; }
.problem { color: var(--_danger); }
.summary strong { display: block; color: var(--_text); font-size: 1.4em; font-weight: 600; }
.lead, .empty, dt, summary, i, .cut, .number { color: var(--_muted); }
.empty { padding: 32px 12px; text-align: center; }
.clear::before {
  content: '✓' / '';
  display: block;
  width: 44px;
  margin: 0 auto 12px;
  border-radius: 50%;
  background: var(--_accent-soft);
  color: var(--_accent);
  font-size: 22px;
  line-height: 44px;
}
.segments { display: flex; gap: 2px; padding: 2px; border-radius: var(--_radius); background: var(--_sunken); }
.segments button { flex: 1 0 auto; min-height: var(--_inner-target); border-color: transparent; background: none; }
.segments [aria-pressed='true'] { border-color: var(--_border); background: var(--_surface); color: var(--_accent); }
.list { min-height: 80px; overflow: auto; }
.more { display: block; margin: 8px auto; }
.card {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding: 6px 12px 10px;
  border: 1px solid var(--_border);
  border-radius: var(--_radius);
}
.card + .card { margin-top: 8px; }
.card .row { justify-content: end; }
.tag {
  display: inline-block;
  margin-inline-start: 4px;
  padding: 1px 8px;
  border-radius: 10px;
  background: var(--_sunken);
  font-size: 0.93em;
  font-weight: 400;
}
.added .tag, ins { background: color-mix(in srgb, var(--come) 22%, var(--_surface)); }
.removed .tag, del { background: color-mix(in srgb, var(--gone) 20%, var(--_surface)); }
mark { background: color-mix(in srgb, #f5a623 32%, var(--_surface)); color: inherit; }
ins, del, mark { border-radius: 2px; }
ins { text-decoration: none; box-shadow: 0 1px var(--come); }
.body, dl { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
dl { grid-template-columns: minmax(4em, max-content) minmax(0, 1fr); gap: 4px 12px; }
dl div { display: contents; }
summary { width: fit-content; line-height: 24px; cursor: pointer; }
.code bdi, .diff { font: 12px/1.55 ui-monospace, Menlo, Consolas, monospace; }
.cut { margin: 0 3px; padding: 0 3px; border-radius: 3px; background: var(--_sunken); }
button.cut { min-height: 24px; padding: 0 6px; color: var(--_text); }
.swatch {
  display: inline-block;
  width: 16px;
  height: 16px;
  margin-inline-end: 6px;
  border: 1px solid var(--_control-border);
  border-radius: 4px;
  vertical-align: -3px;
  forced-color-adjust: none;
}
.diff { overflow: hidden; border: 1px solid var(--_border); border-radius: var(--_radius); }
.diff li { display: grid; grid-template-columns: 5ch 3ch minmax(0, 1fr); padding-right: 8px; text-align: center; }
.diff code { font: inherit; text-align: left; white-space: pre-wrap; word-break: break-all; tab-size: 2; }
.diff .number { text-align: right; white-space: nowrap; }
.diff .same { color: var(--_muted); }
.diff .first:not(:first-child) { border-top: 8px solid var(--_sunken); }
.diff .added { background: color-mix(in srgb, var(--come) 7%, var(--_surface)); }
.diff .removed { background: color-mix(in srgb, var(--gone) 6%, var(--_surface)); }
.diff del { text-decoration: none; box-shadow: 0 1px var(--gone); }
@media (width >= 600px) {
  .change { grid-template-columns: minmax(0, 1fr) auto; gap: 4px 8px; padding-top: 8px; }
  .change .body { grid-area: 2 / 1 / auto / -1; }
}
@media (width < 600px) {
  dialog { max-height: calc(100dvh - 24px); margin-top: 12px; padding: 12px; }
  .segments, footer .row:last-child, footer .row:last-child button { flex: 1 1 auto; }
  .segments { width: 100%; }
  button { padding: 0 8px; }
}
@media (forced-colors: active) {
  ins, .diff del { text-decoration: underline; }
  [aria-pressed='true'] { border: 3px solid Highlight !important; }
}
`
