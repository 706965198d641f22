/**
 * Does on the stage and in the preview what a page's scripts would: opens its menus, tabs, accordions and dialogs.
 * Only the frame's DOM is changed, from which nothing is ever read back.
 */
import { translate } from '../../core.js'

const kinds = ['data-bs-toggle', 'data-toggle']
const pointers = `data-bs-target data-target aria-controls data-collapse-toggle data-dropdown-toggle data-modal-toggle
  data-modal-target data-accordion-target data-tabs-target popovertarget commandfor`.split(/\s+/)
const triggers = [...kinds, ...pointers, 'aria-expanded', 'role=tab'].map((name) => `[${name}]`).join()
const dismissers = '[data-bs-dismiss], [data-dismiss], [data-modal-hide]'
const dialogs = 'dialog, .modal, .offcanvas, [role=dialog], [aria-modal]'
const openClasses = ['show', 'in', 'active', 'open', 'is-active', 'is-open']
const closedClasses = ['hidden', 'invisible', 'd-none', 'is-hidden']

/** For each element that is not as the page has it, what puts it back. */
const flipped = new WeakMap<Element, (() => void)[]>()

function isOpen(element: HTMLElement): boolean {
  for (const animation of element.getAnimations()) if ('transitionProperty' in animation) animation.finish()
  const { display, opacity, visibility, overflowY } = getComputedStyle(element)
  const isFolded = overflowY === 'hidden' && element.offsetHeight < 2
  return display !== 'none' && opacity !== '0' && visibility !== 'hidden' && !isFolded
}

/** Tries the page's own classes and attributes first, so that the element looks as its readers will see it. */
function setOpen(element: HTMLElement, open: boolean): void {
  if (isOpen(element) === open) return
  for (const undo of flipped.get(element) ?? []) undo()
  flipped.delete(element)
  if (isOpen(element) === open) return
  const undos: (() => void)[] = []
  flipped.set(element, undos)
  const { classList, style } = element
  const setClass = (name: string, on: boolean): void => {
    if (classList.contains(name) !== on) undos.push(() => classList.toggle(name, !on))
    classList.toggle(name, on)
  }
  const setAttribute = (name: string, on: boolean): void => {
    if (element.hasAttribute(name) !== on) undos.push(() => element.toggleAttribute(name, !on))
    element.toggleAttribute(name, on)
  }
  const force = (name: string, value: string): void => {
    const [own, priority] = [style.getPropertyValue(name), style.getPropertyPriority(name)]
    undos.push(() => style.setProperty(name, own, priority))
    style.setProperty(name, value, 'important')
  }
  if (element.matches('dialog')) setAttribute('open', open)
  if (open) setAttribute('hidden', false)
  if (open) for (const name of closedClasses) setClass(name, false)
  for (const name of openClasses) if (!open || name === 'show' || !isOpen(element)) setClass(name, open)
  if (isOpen(element) === open) return
  if (!open) return force('display', 'none')
  if (getComputedStyle(element).display === 'none') force('display', 'block')
  if (element.matches('.modal')) force('background-color', 'rgb(0 0 0 / 0.5)')
  const shown = { opacity: '1', visibility: 'visible', 'max-height': 'none', height: 'auto' }
  for (const [name, value] of Object.entries(shown)) if (!isOpen(element)) force(name, value)
}

const kindOf = (trigger: Element): string => kinds.map((name) => trigger.getAttribute(name) ?? '').join('')

function namedBy(value: string, page: Document): HTMLElement[] {
  const byId = value.split(/\s+/).flatMap((id) => page.getElementById(id.replace(/^#/, '')) ?? [])
  try {
    return byId.length === 0 && /^[#.]/.test(value) ? [...page.querySelectorAll<HTMLElement>(value)] : byId
  } catch {
    return []
  }
}

function panelsOf(trigger: Element): HTMLElement[] {
  if (trigger.matches(dismissers)) return []
  for (const name of [...pointers, 'href']) {
    const named = namedBy(trigger.getAttribute(name) ?? '', trigger.ownerDocument)
    if (named.length > 0) return named
  }
  // A button that only a script knows of is taken to open the hidden thing that follows it.
  const { parentElement: parent, nextElementSibling: next } = trigger
  const near = [parent?.querySelector(':scope > .dropdown-menu'), next, parent?.nextElementSibling] as HTMLElement[]
  const isPanel = (element: HTMLElement): boolean =>
    !element.matches('link, input') &&
    (flipped.has(element) || !isOpen(element) || trigger.getAttribute('aria-expanded') === 'true')
  return near.filter((element) => element && isPanel(element)).slice(0, 1)
}

function show(trigger: Element, open: boolean): void {
  for (const panel of panelsOf(trigger)) setOpen(panel, open)
  if (trigger.hasAttribute('aria-expanded')) trigger.setAttribute('aria-expanded', String(open))
  if (kindOf(trigger) === 'collapse') trigger.classList.toggle('collapsed', !open)
}

function chooseTab(tab: Element): void {
  const list = tab.closest('[role=tablist], .nav, .list-group, ul') ?? tab.parentElement
  const others = [...(list?.querySelectorAll(triggers) ?? [])].filter((other) => other !== tab && isTab(other))
  for (const each of [...others, tab]) {
    show(each, each === tab)
    each.classList.toggle('active', each === tab)
    if (each.hasAttribute('aria-selected')) each.setAttribute('aria-selected', String(each === tab))
  }
}

const isTab = (trigger: Element): boolean => trigger.role === 'tab' || /^(?:tab|pill|list)$/.test(kindOf(trigger))

/** A button beside the trigger, at the size of the interface whatever the stage's scale. */
function offerButton(trigger: Element, frame: HTMLIFrameElement): HTMLElement {
  const page = trigger.ownerDocument
  const button = page.createElement('button')
  const size = frame.offsetWidth / frame.getBoundingClientRect().width
  const { left, bottom } = trigger.getBoundingClientRect()
  const top = Math.min(bottom + 4, frame.offsetHeight - 40 * size) + (page.defaultView?.scrollY ?? 0)
  button.textContent = translate(frame, 'Open the dialog')
  button.style.cssText = `all:initial;position:absolute;z-index:2147483647;left:${left}px;top:${top}px;
    padding:.5em .8em;border:1px solid #fff;border-radius:.45em;background:#1b2228;color:#fff;
    font:600 ${13 * size}px/1.3 system-ui,sans-serif;white-space:nowrap;cursor:pointer`
  return page.documentElement.appendChild(button)
}

/** The listeners end with the frame's document. Returns what closes the dialogs that are not around an element. */
export function listenForOpeners(frame: HTMLIFrameElement, isPreview: boolean): (selected: Element | null) => void {
  const page = frame.contentDocument as Document
  const view = page.defaultView as Window
  const openDialogs = new Set<HTMLElement>()
  let offer: { button: HTMLElement; dialog: HTMLElement } | undefined
  /** Read at the press, which itself starts the editing of a text. */
  let wasTyping = false

  const withdraw = (): void => {
    offer?.button.remove()
    offer = undefined
  }
  const setDialog = (dialog: HTMLElement, open: boolean): void => {
    withdraw()
    setOpen(dialog, open)
    if (open) openDialogs.add(dialog)
    else openDialogs.delete(dialog)
  }
  const closeDialogs = (selected: Element | null): void => {
    for (const dialog of openDialogs) {
      if (!dialog.contains(selected) && !selected?.contains(dialog)) setDialog(dialog, false)
    }
  }

  const press = (event: Event): void => {
    const target = event.target as HTMLElement
    if (target === offer?.button) return
    withdraw()
    wasTyping = target.isContentEditable
  }
  const click = (event: MouseEvent): void => {
    const target = event.target as HTMLElement
    if (target === offer?.button) {
      event.stopPropagation()
      return setDialog(offer.dialog, true)
    }
    // A space that is typed inside a button or a summary clicks it too.
    if (event.detail === 0 && (page.activeElement as HTMLElement).isContentEditable) return event.preventDefault()
    const isEdited = target.closest('[data-edit]') !== null
    // Placing the caret must not close what is being worked on.
    const isTyping = isEdited && wasTyping
    const dialog = target.closest<HTMLElement>(dialogs)
    if (dialog && !isEdited && (target.matches('.modal') || target.closest(dismissers))) return setDialog(dialog, false)
    const details = target.closest('summary')?.parentElement
    if (details?.matches('details') && isEdited) {
      event.preventDefault()
      if (!isTyping) details.toggleAttribute('open')
      return
    }
    const trigger = target.closest(triggers) ?? target.closest('button')
    const [panel] = trigger ? panelsOf(trigger) : []
    if (!trigger || !panel || isTyping || panel.contains(trigger)) return
    event.preventDefault()
    if (isTab(trigger)) chooseTab(trigger)
    else if (!panel.matches(dialogs)) show(trigger, !isOpen(panel))
    // The dialog would cover what the click was meant to select.
    else if (!isPreview) offer = { button: offerButton(trigger, frame), dialog: panel }
    else setDialog(panel, true)
  }
  const key = ({ key, target }: KeyboardEvent): void => {
    if (key === 'Escape' && !(target as HTMLElement).isContentEditable) closeDialogs(null)
  }
  view.addEventListener('pointerdown', press, true)
  view.addEventListener('click', click, true)
  view.addEventListener('keydown', key, true)
  return closeDialogs
}
