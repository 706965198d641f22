import { losesMarkup } from '../html/sanitize.js'
import { registry } from '../registry/registry.js'
import { copiedComponent, copiedName } from './copied-section.js'
import { defineComponent } from './definitions.js'

const name = 'cm-html'

/** It and the copied section are there for every template, on a server too, and in no palette. */
export function provideHtmlComponent(): void {
  if (registry.builtIn.has(name)) return
  const component = defineComponent({
    template: '<div data-edit="text"></div>',
    config: { name, display: 'Text', category: 'Text' },
  })
  registry.builtIn.set(name, component)
  registry.builtIn.set(copiedName, { ...component, definedBy: copiedComponent })
}

/** A document that has HTML from before Cmint as its one text block. What an edit would drop is kept in `original`. */
export function documentOfHtml(html: string, template: string | undefined): object {
  return {
    version: 1,
    template,
    saved: [{ name, content: { text: html }, ...(losesMarkup(html) && { original: html }) }],
  }
}
