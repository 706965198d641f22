import { hostOf, languageOf, watchLocales } from '../../locale/translate.js'

/** Calls `listener` when a locale is created or the element's language changes. Returns the clean-up. */
export function watchLanguage(element: Element, listener: () => void): () => void {
  let language = languageOf(element)
  const observer = new MutationObserver(() => {
    const before = language
    language = languageOf(element)
    if (language !== before) listener()
  })
  for (let at: Element | undefined = element; at; at = hostOf(at)) {
    observer.observe(at.getRootNode(), { subtree: true, attributeFilter: ['lang'] })
  }
  const stopWatching = watchLocales(listener)
  return () => {
    observer.disconnect()
    stopWatching()
  }
}
