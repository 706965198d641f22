/** Leaves a tag alone that is taken already, as it is when a page loads the script twice. */
export function defineElement(tag: string, element: CustomElementConstructor): void {
  if (globalThis.customElements && !customElements.get(tag)) customElements.define(tag, element)
}
