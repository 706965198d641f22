/** What the palette shows for the blocks that start with nothing to see. */

const [paper, soft, strong] = ['#e9edf0', '#b4bec7', '#7b8792']

const picture = (shapes: string): string => `<svg viewBox="0 0 96 56" style="display:block;width:100%">${shapes}</svg>`
const card = (color: string): string => `<rect width="96" height="56" rx="4" fill="${color}"/>`
const stroke = (path: string, color = strong, width = 2.5): string =>
  `<path d="${path}" fill="none" stroke="${color}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`

export const imagePicture = picture(
  `${card(paper)}<circle cx="72" cy="15" r="6" fill="#fff"/><path d="M38 56 64 28l32 24a4 4 0 0 1-4 4z" fill="${soft}"/>` +
    `<path d="M0 48 28 18l40 38H4a4 4 0 0 1-4-4z" fill="${strong}"/>`,
)

export const videoPicture = picture(
  `${card('#24303a')}<circle cx="48" cy="24" r="12" fill="#fff"/><path d="m44.5 18 10 6-10 6z" fill="#24303a"/>` +
    stroke('M10 47h76', strong, 2) +
    stroke('M10 47h26', '#fff', 2),
)

export const codePicture = picture(card(paper) + stroke('m35 19-10 9 10 9m26-18 10 9-10 9M52 15l-8 26'))

export const spacerPicture = picture(
  stroke('M2 7h92M2 49h92', soft, 1.5) + stroke('M48 15v26m-5-21 5-5 5 5M43 36l5 5 5-5', strong, 2),
)

export const layoutPicture = picture(
  `<rect width="56" height="56" rx="4" fill="${paper}"/><rect x="60" width="36" height="26" rx="4" fill="${soft}"/>` +
    `<rect x="60" y="30" width="36" height="26" rx="4" fill="${soft}"/>`,
)
