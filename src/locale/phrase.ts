export type PhraseValues = Readonly<Record<string, string | number>>

/** Words for a person, kept apart from their values so that they can be translated: `{name} is locked.` */
export interface Phrase {
  readonly text: string
  readonly values?: PhraseValues
}

export function fill(text: string, values: PhraseValues = {}): string {
  return text.replace(/\{(\w+)\}/g, (slot, name: string) => (Object.hasOwn(values, name) ? String(values[name]) : slot))
}
