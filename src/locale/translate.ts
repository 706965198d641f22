import { fill, type PhraseValues } from './phrase.js'

/** Translations by lower-case language tag, each keyed by the English text. */
const locales = new Map<string, Map<string, string>>()

/** Adds translations for a language, keyed by the English text of the interface. */
export function createLocale(language: string, strings: Readonly<Record<string, string>>): void {
  const tag = language.toLowerCase()
  locales.set(tag, new Map([...(locales.get(tag) ?? []), ...Object.entries(strings)]))
}

function languageOf(element: Element): string {
  for (let at: Element | undefined = element; at; at = (at.getRootNode() as Partial<ShadowRoot>).host) {
    const language = at.closest('[lang]')?.getAttribute('lang')
    if (language) return language.toLowerCase()
  }
  return 'en'
}

/** Every string of the interface goes through here, in the language of the element that shows it. */
export function t(element: Element, text: string, values?: PhraseValues): string {
  if (locales.size === 0) return fill(text, values)
  const language = languageOf(element)
  const translated = locales.get(language)?.get(text) ?? locales.get(language.split('-')[0] ?? '')?.get(text)
  return fill(translated ?? text, values)
}
