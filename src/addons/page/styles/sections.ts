/** Each section is a container, and its items wrap by their own width. Three or four leave no row half empty. */
export const sectionCss = `
.page-section { container-type: inline-size; padding: clamp(2.5rem, 7%, 5.5rem) var(--page-edge); }
.page-section.page-plain + .page-section.page-plain { padding-top: 1rem; }
.page-heading { display: grid; gap: 0.75rem; max-width: 42rem; margin: 0 auto clamp(1.5rem, 4.5cqi, 3rem); text-align: center; }
.page-heading > *, .page-items > * { min-width: 0; }
.page-title { font-size: clamp(1.625rem, 1rem + 2.6cqi, 2.5rem); }
.page-lead { color: var(--page-muted); font-size: clamp(1.0625rem, 0.9rem + 0.6cqi, 1.25rem); text-wrap: balance; }
:is(.page-heading, .page-centred) :is(ul, ol) { width: fit-content; margin-inline: auto; text-align: start; }
.page-pretitle { color: var(--page-link); font-size: 0.875rem; font-weight: 700; letter-spacing: 0.08em; text-transform: uppercase; }
.page-items { --page-item: max(13rem, 26%); display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, var(--page-item)), 1fr)); gap: 1.5rem; }
.page-items:has(> :nth-child(3):last-child) { --page-item: 26%; }
@container (width < 38rem) { .page-items:has(> :nth-child(3):last-child) { --page-item: 100%; } }
.page-items:has(> :nth-child(4):last-child) { --page-item: max(13rem, 40%); }
@container (width >= 62rem) { .page-items:has(> :nth-child(4):last-child) { --page-item: 20%; } }
.page-link, .page-statistic, .page-question, .page-person, .page-picture { list-style: none; }
.page-item-title { font-size: 1.2rem; letter-spacing: -0.01em; }
.page-body { color: var(--page-muted); font-size: 1rem; }

.page-navigation { position: relative; display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0.25rem 2rem; padding: 1rem var(--page-edge); }
.page-navigation ul { display: flex; flex-wrap: wrap; align-items: center; gap: 0.25rem 1.25rem; min-width: 0; }
.page-brand { min-width: 0; font-size: 1.25rem; font-weight: 750; letter-spacing: -0.02em; }
.page-brand a { color: inherit; text-decoration: none; }
.page-link { max-width: 100%; }
.page-link-text { display: block; padding-block: 0.5rem; font-size: 0.9375rem; font-weight: 550; }
.page-link-text:not(.page-action, :hover) { color: var(--page-muted); text-decoration: none; }
.page-link-text.page-action { padding-inline: 1rem; }
.page-landing { position: absolute; bottom: 0; }

.page-hero { padding-block: clamp(3rem, 8%, 7rem); }
.page-hero.page-tint { background: linear-gradient(var(--page-tint), var(--page-soft)); }
.page-hero-row { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 22rem), 1fr)); align-items: center; gap: clamp(2rem, 5cqi, 4rem); }
.page-hero-row > img { width: 100%; aspect-ratio: 4 / 3; border-radius: 1.25rem; box-shadow: 0 1.5rem 3rem -1.5rem rgb(15 20 35 / 0.45); object-fit: cover; }
.page-hero-words { display: grid; grid-template-columns: minmax(0, 1fr); gap: 1.1rem; }
.page-headline { font-size: clamp(2rem, 1rem + 4cqi, 3.75rem); font-weight: 800; line-height: 1.08; letter-spacing: -0.03em; }
.page-actions { display: flex; flex-wrap: wrap; gap: 0.75rem; margin-top: 0.6rem; }
.page-actions > .page-button { max-width: 100%; padding: 0; }
.page-centred { max-width: 48rem; margin-inline: auto; text-align: center; }
.page-centred .page-actions { justify-content: center; }

.page-card, .page-plan {
  display: flex; flex-direction: column; gap: 0.6rem; padding: 1.5rem; border: 1px solid var(--page-line); border-radius: 1rem;
  background: #fff; box-shadow: 0 1px 2px rgb(15 20 35 / 0.05), 0 0.75rem 1.5rem -1rem rgb(15 20 35 / 0.18);
}
.page-card > img { width: calc(100% + 3rem); max-width: none; margin: -1.5rem -1.5rem 0.75rem; aspect-ratio: 3 / 2; border-radius: 0.95rem 0.95rem 0 0; object-fit: cover; }
.page-card:only-child, .page-plan:only-child { justify-self: center; width: min(100%, 28rem); }
.page-more { align-self: start; max-width: 100%; margin-top: auto; padding-top: 0.3rem; font-size: 1rem; font-weight: 600; }

.page-features .page-items { gap: 2.25rem 2rem; }
.page-feature { display: flex; flex-direction: column; gap: 0.5rem; }
.page-icon {
  width: 3rem; height: 3rem; margin-bottom: 0.5rem; padding: 0.75rem; border-radius: 0.85rem; background: var(--page-soft);
  fill: none; stroke: var(--page-strong); stroke-width: 2; stroke-linecap: round; stroke-linejoin: round;
}

.page-statistics .page-items, .page-team .page-items { display: flex; flex-wrap: wrap; justify-content: center; text-align: center; }
.page-statistic { flex: 1 1 8.5rem; }
.page-value { color: var(--page-link); font-size: clamp(2rem, 1.25rem + 3cqi, 3.5rem); font-weight: 800; line-height: 1.15; letter-spacing: -0.03em; }
.page-label { color: var(--page-muted); }

.page-testimonial { text-align: center; }
.page-testimonial .page-pretitle { margin-bottom: 1.25rem; }
.page-testimonial blockquote { max-width: 50rem; margin: 0 auto; font-size: clamp(1.25rem, 0.9rem + 1.7cqi, 2rem); font-weight: 500; line-height: 1.35; letter-spacing: -0.01em; text-wrap: balance; }
.page-testimonial figcaption { display: flex; align-items: center; justify-content: center; gap: 0.85rem; margin-top: 1.5rem; color: var(--page-muted); }
.page-testimonial figcaption > img { flex: none; width: 3rem; height: 3rem; border-radius: 50%; object-fit: cover; }
.page-author { min-width: 0; }

.page-faq .page-items { display: block; max-width: 44rem; margin-inline: auto; border-top: 1px solid var(--page-line); }
.page-question { border-bottom: 1px solid var(--page-line); }
.page-summary { display: flex; align-items: center; justify-content: space-between; gap: 1rem; padding: 1.1rem 0.25rem; font-weight: 600; list-style: none; cursor: pointer; }
.page-summary > span { min-width: 0; }
.page-summary::-webkit-details-marker { display: none; }
.page-summary::after { content: ''; flex: none; width: 0.6rem; height: 0.6rem; border: solid var(--page-link); border-width: 0 2px 2px 0; transform: translateY(-25%) rotate(45deg); }
:is([open], .page-details) > .page-summary::after { transform: translateY(25%) rotate(-135deg); }
.page-question .page-body { padding: 0 0.25rem 1.25rem; }

.page-featured { border-color: var(--page-strong); box-shadow: 0 0 0 1px var(--page-strong), 0 1.5rem 2.5rem -1.5rem var(--page-strong); }
.page-price { font-size: 2.5rem; font-weight: 800; line-height: 1.2; letter-spacing: -0.03em; }
.page-period { margin-inline-start: 0.2em; color: var(--page-muted); font-size: 1rem; }
.page-plan .page-body { margin-bottom: 1rem; }
.page-plan .page-body ul { padding: 0; color: var(--page-ink); list-style: ''; }
.page-plan ul > li { position: relative; margin-top: 0.4em; padding-inline-start: 1.6em; }
.page-plan ul > li::before { content: ''; position: absolute; top: 0.35em; inset-inline-start: 0.3em; width: 0.4em; height: 0.75em; border: solid var(--page-link); border-width: 0 2px 2px 0; rotate: 45deg; }
.page-plan .page-action { margin-top: auto; }

.page-team .page-items { row-gap: 2.25rem; }
.page-person { flex: 1 1 max(11rem, 21%); max-width: 20rem; text-align: center; }
.page-person > img, .page-silhouette { display: block; width: 7.5rem; height: 7.5rem; margin: 0 auto 1rem; border-radius: 50%; object-fit: cover; }
.page-silhouette {
  background: radial-gradient(circle at 50% 38%, var(--page-glow) 21%, transparent 21.6%),
    radial-gradient(38% 34% at 50% 96%, var(--page-glow) 98%, transparent), var(--page-soft);
}
.page-role { margin-block: 0.2rem 0.5rem; color: var(--page-link); font-size: 1rem; font-weight: 600; }

.page-gallery .page-items { gap: 1rem; }
.page-picture :is(img, .page-blank) { aspect-ratio: 4 / 3; object-fit: cover; }
`
