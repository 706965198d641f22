/** Hands out each name once, numbering the later ones. */
export class Names {
  private readonly taken = new Set<string>()
  private readonly counts = new Map<string, number>()

  /** The `reserved` names go only to those who had them. */
  constructor(
    private readonly joiner = '-',
    private readonly reserved: ReadonlySet<string> = new Set(),
  ) {}

  take(wanted: string, had?: string): string {
    let name = had ?? wanted
    while (this.taken.has(name) || (name !== had && this.reserved.has(name))) {
      const count = (this.counts.get(wanted) ?? 1) + 1
      this.counts.set(wanted, count)
      name = `${wanted}${this.joiner}${count}`
    }
    this.taken.add(name)
    return name
  }
}

export function slugOf(words: string): string {
  const letters = words.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
  return (letters.match(/[a-z\d]+/g) ?? ['section']).slice(0, 4).join('-')
}

/** Five characters that depend on the words and the markup of `html`, and not on its place or its indentation. */
export function fingerprintOf(html: string): string {
  let hash = 0
  for (const character of html.replace(/\s+/g, '')) hash = (Math.imul(hash, 31) + (character.codePointAt(0) ?? 0)) >>> 0
  return (36 ** 4 + (hash % (35 * 36 ** 4))).toString(36)
}
