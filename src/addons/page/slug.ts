/** The anchor that GitHub gives a heading, so that links within a Markdown file still arrive. */
export function slugOf(text: unknown): string {
  return String(text)
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, '')
    .replace(/\s/g, '-')
}
