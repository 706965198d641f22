import type { Autosave } from '../../storage/autosave.js'

export interface PageWatcher {
  /** The page may be gone in a moment. */
  onLeaving(): void
  onOnline(): void
  /** The person has been elsewhere, where they may have saved, or signed in. */
  onReturn(): void
}

/** While focus is in the stage's frame, the page hears nothing of a switch between windows, so it asks this often. */
const focusInterval = 500

/** Saves when the page is hidden or back online, and warns before unsaved work is left. Returns the clean-up. */
export function watchPage(autosave: Autosave, watcher: PageWatcher): () => void {
  const watching = new AbortController()
  const { signal } = watching
  const flush = (): void => {
    watcher.onLeaving()
    autosave.flush()
  }
  const warn = (event: Event): void => {
    if (!autosave.pending) return
    event.preventDefault()
    flush()
  }
  let focused = document.hasFocus()
  const comeBack = (): void => {
    focused = document.hasFocus()
    watcher.onReturn()
  }
  const timer = setInterval(() => {
    if (!document.hasFocus()) focused = false
    else if (!focused) comeBack()
  }, focusInterval)
  document.addEventListener('visibilitychange', () => (document.hidden ? flush() : comeBack()), { signal })
  window.addEventListener('pagehide', flush, { signal })
  window.addEventListener('beforeunload', warn, { signal })
  window.addEventListener('online', () => watcher.onOnline(), { signal })
  for (const type of ['online', 'offline']) window.addEventListener(type, () => autosave.followNetwork(), { signal })
  return () => {
    watching.abort()
    clearInterval(timer)
  }
}
