import type { StateInline } from 'markdown-it'

const restOfAddress = /[^\s<>`\\"[\]]*/y
const withoutScheme = /(?<![\w.+@/-])(?:www\.[\w-][^\s<>`\\"[\]]*|[\w.+-]+@[\w-]+(?:\.[\w-]+)+)/g

/** Punctuation at the end belongs to the sentence, and so does a bracket that the address did not open. */
function withoutPunctuation(address: string): string {
  let unopened = address.split(')').length - address.split('(').length
  let end = address.length
  for (; end > 0; end--) {
    const last = address.charAt(end - 1)
    if (last === ')' ? unopened-- <= 0 : !"?!.,:;*_~'".includes(last)) break
  }
  return address.slice(0, end)
}

/** A bare `https://` address. It is read before emphasis, since it may hold underscores and stars. */
export function bareAddressRule(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state
  if (silent || state.linkLevel > 0 || !src.startsWith('://', pos)) return false
  const scheme = /(?<![a-z])https?$/i.exec(src.slice(Math.max(0, pos - 6), pos))?.[0]
  if (!scheme || state.pending.length < scheme.length || !/[\p{L}\p{N}\u2e00]/u.test(src.charAt(pos + 3))) return false
  restOfAddress.lastIndex = pos
  const rest = withoutPunctuation((restOfAddress.exec(src)?.[0] ?? '').slice(0, state.posMax - pos))
  state.pending = state.pending.slice(0, -scheme.length)
  state.push('link_open', 'a', 1).attrSet('href', scheme + rest)
  state.push('text', '', 0).content = scheme + rest
  state.push('link_close', 'a', -1)
  state.pos += rest.length
  return true
}

/** Cuts plain text at its `www.` and email addresses. */
export function splitAtAddresses(text: string): { text: string; href?: string }[] {
  const parts: { text: string; href?: string }[] = []
  let done = 0
  for (const { 0: match, index } of text.matchAll(withoutScheme)) {
    const address = withoutPunctuation(match)
    const href = (/^www\.[^@]*(?:\/|$)/.test(address) ? 'http://' : 'mailto:') + address
    parts.push({ text: text.slice(done, index) }, { text: address, href })
    done = index + address.length
  }
  return [...parts, { text: text.slice(done) }]
}
