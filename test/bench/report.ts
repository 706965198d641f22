/** Prints a run as Markdown tables: the figures, then each target as a ratio of figures of that run. */
import type { Figures } from './figures.js'

const titles = { floor: 'Floor', cmint: 'Cmint', grapes: 'GrapesJS', puck: 'Puck' }
const columns = {
  open: 'Open',
  key: 'Key',
  move: 'Move',
  undo: 'Undo',
  exportAll: 'Export',
  exportChanged: 'Export again',
  heap: 'Heap, MB',
}

const written = (value: number, digits = value < 10 ? 1 : 0) =>
  Number.isNaN(value)
    ? '–'
    : value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits })

function printTable(head: string[], rows: string[][]) {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  if (rows.length > 0) console.log(`\n${lines.join('\n')}`)
}

/** Each is `[what, measured, most allowed]`. */
function targets(figures: Figures): [string, number, number][] {
  const ratio = (one, other) => figures.of(one) / figures.of(other)
  const against = (peer, blocks, name, most, label = columns[name], own = name, theirs = name) => [
    `${label} at ${written(blocks)}, over ${titles[peer]}`,
    ratio(`cmint ${blocks} ${own}`, `${peer} ${blocks} ${theirs}`),
    most,
  ]
  const large = (target) => [1000, 10000].map(target)
  const growth = (kind) => {
    const [worst] = figures
      .prefixesWith(kind)
      .sort((one, other) => figures.of(`${other} ${kind}`) - figures.of(`${one} ${kind}`))
    return [`Node ${kind} at 10 times the input, over 10 (worst: ${worst})`, figures.of(`${worst} ${kind}`), 1.5]
  }
  return [
    against('grapes', 100, 'open', 1 / 3),
    against('grapes', 1000, 'open', 1 / 5),
    against('floor', 10000, 'open', 1.5),
    against('floor', 10000, 'openTables', 1.5, 'Open, rows as tables,'),
    ...large((blocks) => against('floor', blocks, 'key', 1.3)),
    ...large((blocks) => against('floor', blocks, 'key', 1.3, 'Key in a form with a save hook', 'savingKey')),
    ...large((blocks) => [
      `Longest stall with autosave at ${written(blocks)}, ms`,
      figures.of(`cmint ${blocks} stall`),
      50,
    ]),
    ...large((blocks) => against('floor', blocks, 'move', 2)),
    ...large((blocks) => against('floor', blocks, 'undo', 2)),
    ['Drag frame on the stage, 10,000 over 100', ratio('cmint 10000 drag', 'cmint 100 drag'), 1.5],
    ['Drag frame in `<cm-sortable>`, 10,000 over 100', ratio('sortable 10000 drag', 'sortable 100 drag'), 1.5],
    ...large((blocks) => against('grapes', blocks, 'exportAll', 1)),
    ...large((blocks) => against('grapes', blocks, 'exportChanged', 1 / 5, 'Export after one change')),
    against('grapes', 10000, 'heap', 1 / 10, 'Heap'),
    ['Heap after 2,000 edits, over 1,000', figures.of('cmint edits'), 1.05],
    ['Heap after 100 mounts, over 50', figures.of('cmint mounts'), 1.05],
    ['Work in 3 idle seconds, ms', figures.of('cmint idle'), 0],
    ['`dist/cmint.js` gzipped, KB', figures.of('size cmint'), 275],
    ...['time', 'memory'].map(growth),
  ]
}

export function printReport(figures: Figures, sizes: number[]) {
  const cells = (subject, name) =>
    sizes.map((blocks) => written(figures.of(`${subject} ${blocks} ${name}`))).join(' / ')
  console.log(`\nMilliseconds, at ${sizes.map((size) => written(size)).join(' / ')} blocks:`)
  printTable(
    ['', ...Object.values(columns), 'Gzipped, KB'],
    Object.entries(titles).map(([subject, title]) => [
      title,
      ...Object.keys(columns).map((name) => cells(subject, name)),
      written(figures.of(`size ${subject}`)),
    ]),
  )
  printTable(
    ['Target', 'Measured', 'At most', ''],
    targets(figures)
      .filter(([, measured]) => !Number.isNaN(measured))
      .map(([what, measured, most]) => {
        const digits = most < 10 ? 2 : 0
        return [what, written(measured, digits), written(most, digits), measured <= most ? 'met' : '**missed**']
      }),
  )
}
