import type { TemplateDefinition } from '../../registry/definitions.js'

const widths = new WeakMap<TemplateDefinition, number>()

function measure(source: string): number {
  const asked = [...source.matchAll(/\((?:m..-)?width\s*[:<>=]+\s*([\d.]+)(r?em)?/gi)].map(
    ([, size, em]) => Number(size) * (em ? 16 : 1),
  )
  const isEmail = /cellpadding|\[if [^\]]*mso|<table[^<>]*presentation/i.test(source) && !/<script|<nav/i.test(source)
  // An email is at its full width as soon as its rules for phones stop applying.
  if (isEmail) return Math.max(600, ...asked.filter((width) => width < 900).map((width) => Math.floor(width) + 1))
  const hasLayout = /stylesheet|@import|<script|display:\s*(?:flex|grid)|float:|width:\s*(?:[7-9]|\d\d)\d\dpx/i.test(
    source,
  )
  return hasLayout || asked.some((width) => width >= 480) ? 1200 : 0
}

/** The least width at which a template looks as it does on a desktop. It is 0 for one that has no layout to lose. */
export function desktopWidthOf(template: TemplateDefinition | undefined): number {
  if (!template) return 0
  if (!widths.has(template)) widths.set(template, template.config.desktopWidth ?? measure(template.source))
  return widths.get(template) as number
}
