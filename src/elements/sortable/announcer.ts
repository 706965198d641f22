import { modalAround } from '../../drag/surroundings.js'

let region: HTMLElement | undefined

/** One live region serves all lists. It must be in the page before it has something to say. */
export function prepareAnnouncer(host: Element): HTMLElement {
  if (!region) {
    region = document.createElement('div')
    region.setAttribute('aria-live', 'assertive')
    region.setAttribute('aria-atomic', 'true')
    region.style.cssText = 'position:fixed;top:0;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)'
  }
  const parent = modalAround(host) ?? document.body
  if (region.parentNode !== parent) parent.append(region)
  return region
}

export function announce(host: Element, text: string): void {
  prepareAnnouncer(host).textContent = text
}
