const entities: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\u00a0': '&nbsp;',
}

const toEntity = (character: string): string => entities[character] ?? character

export function escapeText(text: string): string {
  return text.replace(/[&<>\u00a0]/g, toEntity)
}

/** For a value between two `quote`s. Angle brackets are escaped too, so that the value cannot end a comment. */
export function escapeAttribute(value: string, quote: '"' | "'" = '"'): string {
  return value.replace(quote === '"' ? /[&<>"]/g : /[&<>']/g, toEntity)
}
