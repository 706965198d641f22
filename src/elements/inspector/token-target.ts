export type TextControl = HTMLInputElement | HTMLTextAreaElement

const takesTokens = 'textarea, :not(.color) > input[type="text"]'

export function isTextControl(target: EventTarget | undefined): target is TextControl {
  return target instanceof Element && target.matches(takesTokens)
}

/** Looks into fields within fields too. */
export function firstTextControl(root: ParentNode): TextControl | undefined {
  for (const element of root.querySelectorAll(`${takesTokens}, cm-field`)) {
    const found = element.shadowRoot ? firstTextControl(element.shadowRoot) : (element as TextControl)
    if (found) return found
  }
  return undefined
}

/** Puts `text` in place of the selection, as typing would. */
export function insertAtCaret(control: TextControl, text: string): void {
  const end = control.value.length
  control.setRangeText(text, control.selectionStart ?? end, control.selectionEnd ?? end, 'end')
  control.focus()
  control.dispatchEvent(new Event('input', { bubbles: true }))
}
