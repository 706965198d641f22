/** The outermost layout keeps the page's margins, and the blocks inside it give up theirs. */
export const inLayoutCss = `
main > .layout { padding: clamp(1.25rem, 4%, 3rem) var(--page-edge); }
.layout > * { min-width: 0; }
.layout > :is(.page-block, .page-section, .page-navigation) { padding: 0; }
.layout > .page-section.page-plain + .page-section.page-plain { padding: 0; }
.layout > :is(.page-tint, .page-accent, .page-dark) { align-content: center; padding: 1.75rem 1.25rem; border-radius: 1rem; }
`
