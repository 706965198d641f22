/** Short ways to write the blocks of the starter emails. */

export const block = (name, output, rest) => ({ name: `email-${name}`, fields: { output }, ...rest })
export const written = (name, text, output) => block(name, output, { content: { text } })

export const heading = (words, output) => written('heading', words, output)
export const text = (words, output) => written('text', `<p>${words}</p>`, output)
export const button = (words, output) => written('button', words, output)
export const footer = (words, output) => written('footer', `<p>${words}</p>`, output)

/** A mail client has no page to resolve a relative address against. */
export const imageAddress = (file) => new URL(`images/${file}`, import.meta.url).href
export const image = (file, alt, output) => block('image', { src: imageAddress(file), alt, ...output })

export const links = (...labels) =>
  labels.map((label) => ({ label, link: `https://example.com/${label.toLowerCase().replaceAll(' ', '-')}` }))

export const section = (output, ...blocks) => block('section', output, { contexts: { blocks } })

const inOrder = (values) =>
  Object.fromEntries(values.map((value, index) => [['first', 'second', 'third', 'fourth'][index], value]))

export const columns = (output, ...lists) =>
  block('columns', { count: lists.length, ...output }, { contexts: inOrder(lists) })

export const table = (output, ...rows) => block('table', output, { contexts: { rows } })
export const row = (cells, output) =>
  block('table-row', { count: cells.length, ...output }, { content: inOrder(cells) })
