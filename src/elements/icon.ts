import { html, type TemplateResult } from 'lit'
import { guard } from 'lit/directives/guard.js'
import type { IconNode } from 'lucide'

function draw([tag, attributes]: IconNode[number]): SVGElement {
  const shape = document.createElementNS('http://www.w3.org/2000/svg', tag)
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value))
  return shape
}

/** Draws a lucide icon for decoration; the control that holds it carries the name. */
export function icon(shapes: IconNode): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true">${guard([shapes], () => shapes.map(draw))}</svg>`
}
