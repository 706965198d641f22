/**
 * Type, colour and the basic blocks. Nothing here asks for the window's width: sizes follow percentages and container
 * units, so a block looks right in a narrow column too.
 */
export const baseCss = `
*, ::before, ::after { box-sizing: border-box; }
html { -webkit-text-size-adjust: 100%; }
@media (prefers-reduced-motion: no-preference) { html:has(:target) { scroll-behavior: smooth; } }
body {
  --page-gutter: clamp(1.25rem, 5%, 3rem);
  --page-edge: max(var(--page-gutter), (100% - 70rem) / 2);
  --page-text-edge: max(var(--page-gutter), (100% - 44rem) / 2);
  margin: 0; background: #fff; font-size: 1.0625rem; line-height: 1.6; overflow-wrap: break-word;
}
body, .page-card, .page-plan {
  --page-ink: #151923; --page-muted: #4d5566; --page-line: #dfe2ea; --page-link: var(--page-strong);
  --page-fill: var(--page-accent); --page-on-fill: var(--page-on-accent);
  color: var(--page-ink);
}
.page-tint { background: var(--page-tint); }
.page-accent, .page-dark { --page-line: color-mix(in srgb, var(--page-ink) 30%, transparent); color: var(--page-ink); }
.page-accent {
  --page-ink: var(--page-on-accent); --page-muted: var(--page-ink); --page-link: var(--page-ink);
  --page-fill: var(--page-ink); --page-on-fill: var(--page-accent);
  background: var(--page-accent);
}
.page-dark {
  --page-ink: #fff; --page-muted: #cdd2de; --page-link: var(--page-glow); --page-fill: #fff; --page-on-fill: #151923;
  background: var(--page-night);
}
h1, h2, h3, h4, h5, h6 { line-height: 1.2; letter-spacing: -0.02em; text-wrap: balance; }
a { color: var(--page-link); text-underline-offset: 0.2em; }
a:focus-visible, summary:focus-visible { outline: 2px solid var(--page-link); outline-offset: 3px; }
main:focus, .page-landing:focus { outline: none; }
img, video { max-width: 100%; height: auto; }
:where(.page-part, .page-block figure, .page-section figure) { margin: 0; }
:where(ul.page-part) { padding: 0; list-style: none; }

.page-skip {
  position: absolute; z-index: 1; inset-block-start: 0.5rem; inset-inline-start: 0.5rem; padding: 0.5rem 1rem;
  border-radius: 0.5rem; background: #151923; color: #fff;
}
.page-skip:not(:focus) { width: 1px; height: 1px; padding: 0; overflow: hidden; clip-path: inset(50%); }
body:has(main > .page-navigation:first-child) > .page-skip { display: none; }
.page-footer { padding: 2rem var(--page-edge); border-top: 1px solid var(--page-line); color: var(--page-muted); font-size: 0.9375rem; }

.page-prose > *, .page-prose blockquote > * { margin-block: 0 0.9em; }
.page-prose > :last-child, .page-prose blockquote > :last-child { margin-bottom: 0; }
.page-prose > * + :is(h1, h2, h3, h4, h5, h6) { margin-top: 1.5em; }
.page-prose :is(h1, h2, h3, h4, h5, h6) { margin-bottom: 0.5em; }
.page-prose h1 { font-size: clamp(2rem, 1rem + 5cqi, 3rem); }
.page-prose h2 { font-size: clamp(1.5rem, 1rem + 3cqi, 2.125rem); }
.page-prose h3 { font-size: 1.3rem; }
.page-prose :is(ul, ol) { padding-inline-start: 1.4em; }
.page-prose li > p { margin-block: 0.25em; }
.page-prose blockquote { margin-inline: 0; padding-inline-start: 1.1em; border-inline-start: 3px solid var(--page-fill); color: var(--page-muted); }
.page-prose code { font: 0.9em ui-monospace, Menlo, Consolas, monospace; }
.page-prose pre { padding: 1em; border: 1px solid var(--page-line); border-radius: 0.75rem; white-space: pre-wrap; }
.page-prose table { width: 100%; border-collapse: collapse; overflow-wrap: anywhere; }
.page-prose :is(th, td) { padding: 0.5em 0.6em; border-bottom: 1px solid var(--page-line); }
.page-prose th:not([align]) { text-align: start; }
.page-prose :is(th, td) > p { margin: 0; }
.page-prose hr { margin-block: 2em; border: 0; border-top: 1px solid var(--page-line); }
.page-prose img { border-radius: 0.5rem; }

.page-block { padding: 1rem var(--page-text-edge); }
.page-text { container-type: inline-size; padding-block: clamp(1.25rem, 3%, 2.5rem); }
.page-text:not(.page-plain) { padding-block: clamp(1.5rem, 6%, 4.5rem); }
main > .page-block:first-child { padding-top: 3rem; }
main > .page-block:last-child { padding-bottom: 3rem; }
.page-wide { padding-inline: var(--page-edge); }
.page-image img, .page-picture img { display: block; width: 100%; border-radius: 1rem; }
.page-caption { margin-top: 0.6rem; color: var(--page-muted); font-size: 0.9375rem; }
.page-blank {
  display: grid; place-items: center; aspect-ratio: 16 / 9; padding: 1rem; border-radius: 1rem;
  background: linear-gradient(135deg, var(--page-soft), var(--page-glow)); color: #151923; font-size: 0.875rem; text-align: center;
}
.page-action {
  display: inline-block; max-width: 100%; padding: 0.7em 1.4em; border: 1.5px solid var(--page-fill); border-radius: 0.7em;
  font-size: 1rem; font-weight: 600; line-height: 1.4; text-align: center; text-decoration: none;
}
.page-action:hover { box-shadow: 0 0 0 4px color-mix(in srgb, var(--page-fill) 25%, transparent); }
.page-filled { background: var(--page-fill); color: var(--page-on-fill); }
.page-outlined { border-color: color-mix(in srgb, var(--page-ink) 35%, transparent); color: var(--page-ink); }
`
