import { warnOnce } from '../../errors/report.js'
import { registry } from '../../registry/registry.js'
import { createComponent, createTemplate } from '../../template/create.js'

/** The source of each definition that markup has declared, so that a page which is swapped in may declare it again. */
const declared = new Map<string, string>()

function markupOf(element: HTMLElement): string {
  if (!(element instanceof HTMLTemplateElement)) return element.textContent ?? ''
  const copy = element.cloneNode(true) as HTMLTemplateElement
  // The browser takes `<cm-field />` for a start tag, and what follows for its children.
  for (const empty of copy.content.querySelectorAll('cm-field, cm-context')) empty.after(...empty.childNodes)
  return copy.innerHTML
}

function declare(element: HTMLElement): void {
  const { component, template = '', display, category = 'Blocks', components, literal } = element.dataset
  const [shelf, name] = component === undefined ? [registry.templates, template] : [registry.components, component]
  const key = `${component === undefined ? 'template' : 'component'} "${name}"`
  const known = declared.get(key)
  if (known === element.outerHTML) return
  if (known !== undefined) {
    warnOnce(`The ${key} is declared twice with different markup. The later one is used.`)
    shelf.remove(name)
  }
  const markup = markupOf(element).trim()
  if (component === undefined) {
    createTemplate(name, {
      markup,
      literal: literal !== undefined,
      components: components?.split(/[\s,]+/).filter(Boolean),
    })
  } else {
    createComponent({ template: markup, config: { name, display: display ?? '', category } })
  }
  declared.set(key, element.outerHTML)
}

/** Creates what an editor's children declare. A faulty one stops no other. Returns the first template's name. */
export function declareChildren(editor: HTMLElement, onError: (thrown: unknown) => void): string | undefined {
  const elements = [
    ...editor.querySelectorAll<HTMLElement>(
      ':is(template, script[type="text/html" i]):is([data-component], [data-template])',
    ),
  ]
  for (const element of elements) {
    try {
      declare(element)
    } catch (thrown) {
      onError(thrown)
    }
  }
  return elements.find(({ dataset }) => dataset.component === undefined)?.dataset.template
}
