import { Cmint } from '../../../src/core.js'
import { reportingTo } from '../../../src/errors/report.js'

Cmint.createTemplate('bare', { markup: '{{ stage }}' })

let count = 0

/** Registers a component under a fresh name, and returns that name. */
export function component(template, config = {}) {
  const name = `component-${++count}`
  Cmint.createComponent({ template, config: { name, display: name, category: 'Tests', ...config } })
  return name
}

export const page = (...saved) => ({ version: 1, template: 'bare', saved })

/** The output of one block of a new component. */
export function render(template, output = {}, config = {}, block = {}) {
  return Cmint.renderMarkup(page({ name: component(template, config), fields: { output }, ...block }))
}

/** The result of `work`, and the messages that it reported. */
export function withReports(work) {
  const reports = []
  const result = reportingTo(({ message }) => reports.push(message), work)
  return { result, reports }
}
