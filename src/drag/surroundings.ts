import { languageOf } from '../locale/translate.js'

const themeNames = 'accent on-accent surface sunken text muted border danger radius font shadow'.split(' ')

/** An element and all that is drawn around it, innermost first, through slots and shadow roots. */
export function ancestry(element: Element): Element[] {
  const outer = element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host
  return outer ? [element, ...ancestry(outer)] : [element]
}

/** The modal dialog or full-screen element that holds `host`. All outside it is inert, and so takes no pointer. */
export function modalAround(host: Element): ParentNode | undefined {
  const modal = ancestry(host).find((element) => element.matches(':modal'))
  return modal?.shadowRoot ?? modal
}

/** Gives `element` the theme, language and direction of `host`. */
export function copyLook(host: Element, element: HTMLElement): void {
  const style = getComputedStyle(host)
  for (const name of ['color-scheme', 'direction', ...themeNames.flatMap((name) => [`--cm-${name}`, `--_${name}`])]) {
    element.style.setProperty(name, style.getPropertyValue(name), 'important')
  }
  element.dir = style.direction
  element.lang = languageOf(host)
}
