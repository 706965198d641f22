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

/** For HTML that stands inside a conditional comment, which it must not end, alone or with its neighbours. */
export function escapeForComment(html: string): string {
  // Code keeps its `->`, which ends nothing after a letter.
  return html
    .replace(/<!--[^]*?-->/g, '')
    .replace(/^[!>]|^-(?=-?!?>|-?!?$)|(?<![\w)\]?])-(?=!?>)|-(?=!?$)/g, (character) => `&#${character.charCodeAt(0)};`)
}
