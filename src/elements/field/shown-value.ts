import { noChange, type PropertyPart } from 'lit'
import { directive, Directive } from 'lit/directive.js'

class ShownValue extends Directive {
  render(value: unknown): unknown {
    return String(value ?? '')
  }

  override update(part: PropertyPart, [value]: [unknown]): unknown {
    const control = part.element as HTMLInputElement
    const text = this.render(value) as string
    const spelledOtherwise =
      control.type === 'number' && text !== '' && control.matches(':focus') && Number(control.value) === Number(text)
    if (control.value !== text && !spelledOtherwise) control.value = text
    return noChange
  }
}

/** Binds `.value`, and leaves alone a control that says the same already (`1.0` for 1), so that the caret stays. */
export const shownValue = directive(ShownValue)
