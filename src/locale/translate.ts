import { CmintError } from '../errors/cmint-error.js'
import { fill, type Phrase, type PhraseValues } from './phrase.js'

/** Translations by lower-case language tag, each keyed by the English text. */
const locales = new Map<string, Map<string, string>>()
const watchers = new Set<() => void>()

/** Adds translations for a language, keyed by the English text of the interface. */
export function createLocale(language: string, strings: Readonly<Record<string, string>>): void {
  const entries = strings && typeof strings === 'object' && !Array.isArray(strings) && Object.entries(strings)
  if (typeof language !== 'string' || !language || !entries || entries.some(([, text]) => typeof text !== 'string')) {
    throw new CmintError(
      'invalid-definition',
      'Cmint.createLocale needs a language and strings: ("de", { Save: "Speichern" }).',
    )
  }
  const tag = language.toLowerCase()
  locales.set(tag, new Map([...(locales.get(tag) ?? []), ...entries]))
  for (const watcher of [...watchers]) watcher()
}

export function hostOf(element: Element): Element | undefined {
  return (element.getRootNode() as Partial<ShadowRoot>).host
}

export function languageOf(element: Element): string {
  for (let at: Element | undefined = element; at; at = hostOf(at)) {
    const language = at.closest('[lang]')?.getAttribute('lang')
    if (language) return language.toLowerCase()
  }
  return 'en'
}

/** Calls `watcher` whenever a locale is created. Returns the clean-up. */
export function watchLocales(watcher: () => void): () => void {
  watchers.add(watcher)
  return () => void watchers.delete(watcher)
}

/** Every string of the interface goes through here, in the language of the element that shows it. */
export function t(element: Element, text: string, values?: PhraseValues): string {
  if (locales.size === 0) return fill(text, values)
  const language = languageOf(element)
  const translated = locales.get(language)?.get(text) || locales.get(language.split('-')[0] ?? '')?.get(text)
  return fill(translated || text, values)
}

/** A phrase from a layer that knows no language. Its values are names of components and regions, and are translated too. */
export function say(element: Element, { text, values = {} }: Phrase): string {
  const named = Object.entries(values).map(([slot, value]) => [
    slot,
    typeof value === 'string' ? t(element, value) : value,
  ])
  return t(element, text, Object.fromEntries(named) as PhraseValues)
}
