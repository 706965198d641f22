/** The outermost layout keeps the page's margins, and the blocks inside it give up theirs. */
export const inLayoutCss = `
main > .layout { padding: clamp(2rem, 5%, 4rem) var(--page-edge); }
main > .layout + .layout { padding-top: 0; }
.layout > * > :is(.page-block, .page-section, .page-navigation).page-plain, .layout > * > :is(.page-image, .page-button) { padding: 0; }
.layout-vertical > * > section.page-section.page-plain { padding-block: 1rem; }
.layout > :empty { flex: 1; }
.layout > * > :is(.page-block, .page-section, .page-navigation):is(.page-tint, .page-accent, .page-dark) { padding: clamp(1.25rem, 7%, 3rem); border-radius: 1rem; }
`
