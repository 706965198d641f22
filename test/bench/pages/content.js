/** The document that every subject shows. A row is five blocks: itself, a heading, two paragraphs and a button. */
const vocabulary = `spring harbour letter garden window market river table morning paper yellow journey quiet stone
  winter bridge coffee meadow signal orange travel simple forest copper evening museum ladder silver`.split(/\s+/)

const words = (seed, count) =>
  Array.from({ length: count }, (_, at) => vocabulary[(seed * 31 + at * at * 7 + at) % vocabulary.length]).join(' ')

export const rowsOf = (blocks) =>
  Array.from({ length: blocks / 5 }, (_, row) => ({
    id: `r${row}`,
    heading: `Heading ${row}`,
    rich: `${words(row, 12)} <strong>${words(row + 1, 3)}</strong> ${words(row + 2, 10)} <a href="https://example.com/${row}">${words(row + 3, 2)}</a> <em>${words(row + 4, 4)}</em> ${words(row + 5, 8)} ${row}.`,
    plain: `${words(row + 6, 14)} ${row}.`,
    label: `Order ${row}`,
  }))

/** Rows are flex boxes, as on a web page, or tables, as in an email. Each takes its columns' attributes and content. */
const rowMarkups = {
  flex: (left, right) =>
    `<div class="row" style="display:flex;gap:24px;padding:16px"><div style="flex:1"${left}</div><div style="flex:1"${right}</div></div>`,
  table: (left, right) =>
    `<table class="row" width="100%" cellpadding="12"><tbody><tr><td width="50%" valign="top"${left}</td><td valign="top"${right}</td></tr></tbody></table>`,
}

/** Each takes the end of its start tag, and its content. */
export const markup = {
  row: (kind, left, right) => rowMarkups[kind](left, right),
  heading: (rest) => `<h2 style="margin:0 0 8px;color:#223344"${rest}</h2>`,
  paragraph: (rest) => `<p style="margin:0 0 12px;line-height:1.5"${rest}</p>`,
  button: (rest) =>
    `<a href="https://example.com/order" style="display:inline-block;padding:10px 18px;background:#225588;color:#ffffff"${rest}</a>`,
}

export const htmlOf = (rows, kind) =>
  rows
    .map(({ heading, rich, plain, label }) =>
      markup.row(
        kind,
        `>${markup.heading(`>${heading}`)}${markup.paragraph(`>${rich}`)}`,
        `>${markup.paragraph(`>${plain}`)}${markup.button(`>${label}`)}`,
      ),
    )
    .join('')

export const documentOf = (rows) => ({
  version: 1,
  template: 'bench',
  machineName: 'bench',
  saved: rows.map(({ id, heading, rich, plain, label }) => {
    const block = (suffix, name, text) => ({ id: id + suffix, name, content: { text } })
    const left = [block('h', 'heading', heading), block('a', 'paragraph', rich)]
    const right = [block('b', 'paragraph', plain), block('c', 'button', label)]
    return { id, name: 'row', contexts: { left, right } }
  }),
})

export function createKit(Cmint, kind) {
  const component = (name, template) =>
    Cmint.createComponent({ template, config: { name, display: name, category: 'Benchmark' } })
  component('row', markup.row(kind, ' data-context="left">', ' data-context="right">'))
  for (const name of ['heading', 'paragraph', 'button']) component(name, markup[name](` data-edit="text">${name}`))
  Cmint.createTemplate('bench', { markup: '<!doctype html><html><body>{{ stage }}</body></html>' })
}
