/** Names, in a notice under the stage, the stylesheets, images and fonts that the content asked for in vain. */
import { Html, translate } from '../../core.js'

/** Whether the content still asks for the file. `backgrounds` gives all that are in use. */
type IsWanted = (backgrounds: () => string) => boolean

/** In milliseconds. An address that is being typed fails at every key. */
const pause = 400
const imageEnding = /\.(?:png|jpe?g|gif|webp|avif|svg)(?:[?#]|$)/i

function readable(address: string): string {
  const short = address.startsWith(`${location.origin}/`) ? address.slice(location.origin.length) : address
  try {
    return decodeURIComponent(short)
  } catch {
    return short
  }
}

function backgroundsIn(page: Document): string {
  const parts = [null, '::before', '::after']
  return [...page.querySelectorAll('*')]
    .flatMap((element) => parts.map((part) => getComputedStyle(element, part).backgroundImage))
    .join()
}

function createNotice(frame: HTMLIFrameElement, names: string[], close: () => void): HTMLElement {
  const create = (tag: string, css: string, ...children: (Node | string)[]): HTMLElement => {
    const element = document.createElement(tag)
    element.style.cssText = css
    element.append(...children)
    return element
  }
  const lead = create('b', '', translate(frame, 'These could not be loaded, so the content may look wrong here:'))
  const list = create('p', 'flex:1;max-height:4.4em;overflow:auto;overflow-wrap:anywhere', lead, ` ${names.join(', ')}`)
  const button = create('button', 'flex:none', translate(frame, 'Close'))
  const bar = 'display:flex;align-items:start;gap:8px;padding:6px 12px;border-top:1px solid var(--_border)'
  const notice = create('div', `${bar};background:var(--_surface)`, list, button)
  list.tabIndex = 0
  button.onclick = close
  notice.role = 'status'
  notice.part.add('load-notice')
  return notice
}

/** Returns what brings the notice up to date after the content has changed. `signal` takes the notice away. */
export function watchFailures(frame: HTMLIFrameElement, signal: AbortSignal): () => void {
  const page = frame.contentDocument as Document
  const failed = new Map<string, IsWanted>()
  const closed = new Set<string>()
  let notice: HTMLElement | undefined
  let shown = ''
  let timer: ReturnType<typeof setTimeout> | undefined

  const draw = (): void => {
    let used: string | undefined
    const backgrounds = (): string => (used ??= backgroundsIn(page))
    const names = [...failed].flatMap(([name, isWanted]) => (!closed.has(name) && isWanted(backgrounds) ? name : []))
    if (signal.aborted || shown === names.join()) return
    shown = names.join()
    notice?.remove()
    if (names.length === 0) return
    notice = createNotice(frame, names, () => {
      for (const name of names) closed.add(name)
      draw()
    })
    frame.closest('[part=sheet]')?.after(notice)
  }
  const review = (): void => {
    clearTimeout(timer)
    if (failed.size > 0) timer = setTimeout(draw, pause)
  }
  const add = (address: string, isWanted: IsWanted): void => {
    const name = readable(address)
    // An address with a merge tag in it is not meant to load yet.
    if (Html.findCode(name).length === 0) failed.set(name, isWanted)
    review()
  }
  /** For what a stylesheet asks for, which lasts until another document is opened. */
  const whileOpen = (): IsWanted => {
    const first = page.body.firstChild
    return () => first?.isConnected === true
  }

  const noteElement = ({ target }: Event): void => {
    const element = target as HTMLImageElement & HTMLLinkElement
    if (element.matches('link[rel~=stylesheet i]')) return add(element.href, () => element.isConnected)
    if (!element.matches('img[src]:not([src=""]), img[srcset]')) return
    const addressOf = (image: HTMLImageElement): string => image.currentSrc || image.src
    const address = addressOf(element)
    add(address, () => [...page.images].some((image) => addressOf(image) === address && !image.naturalWidth))
  }
  // A browser fires no event for a background or an imported sheet.
  const noteRequest = ({ name, initiatorType, responseStatus }: PerformanceResourceTiming): void => {
    if (!/^(?:css|body|table|t[dhr])$/.test(initiatorType)) return
    const addBackground = (): void => add(name, (backgrounds) => backgrounds().includes(name))
    if (responseStatus >= 400 && /\.css(?:[?#]|$)/i.test(name)) add(name, whileOpen())
    else if (responseStatus >= 400) addBackground()
    // Another origin does not tell its status, so the image is tried again.
    else if (!responseStatus && imageEnding.test(name))
      Object.assign(new Image(), { onerror: addBackground, src: name })
  }

  page.addEventListener('error', noteElement, true)
  page.fonts.addEventListener('loadingerror', ({ fontfaces }) => {
    for (const { family } of fontfaces) add(family, whileOpen())
  })
  new (page.defaultView as typeof window).PerformanceObserver((list) => {
    for (const entry of list.getEntries()) noteRequest(entry as PerformanceResourceTiming)
  }).observe({ type: 'resource', buffered: true })
  signal.addEventListener('abort', () => notice?.remove())
  return review
}
