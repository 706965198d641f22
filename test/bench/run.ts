/** `npm run bench -- [part …] [--subjects a,b] [--sizes 100,1000] [--rounds 3]`. By default, everything. */
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { Figures } from './figures.js'
import { measureGrowth } from './growth.js'
import * as measure from './measures.js'
import { printReport } from './report.js'
import { openSite, patience, scriptSizes } from './site.js'

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    subjects: { type: 'string', default: 'floor,cmint,grapes,puck' },
    sizes: { type: 'string', default: '100,1000,10000' },
    rounds: { type: 'string', default: '3' },
  },
})
const subjects = options.subjects.split(',')
const sizes = options.sizes.split(',').map(Number)
const figures = new Figures()
const givenUp = new Set<string>()

/** Measures on a page whose subject is open. */
const opened = (subject, blocks, settings, work) =>
  site.visit(subject, blocks, settings, async (page) => work(page, await measure.open(page)))

async function compare(subject: string, blocks: number) {
  const name = `${subject} ${blocks}`
  if (givenUp.has(name)) return
  try {
    await opened(subject, blocks, {}, async (page, open) => {
      figures.add(name, { open, heap: await measure.heap(page), ...(await measure.exports(page)) })
      figures.add(name, { ...(await measure.moveAndUndo(page)), key: await measure.key(page) })
    })
  } catch (error) {
    if (subject === 'cmint' || !/timed out/.test(error.message)) throw error
    givenUp.add(name)
    console.log(`${subject} at ${blocks} blocks took over ${patience / 1000} s for one step, and was given up.`)
  }
}

/** Each makes one round. Subjects take turns within it, so that a slow minute of the machine falls on all. */
const parts = {
  async compare() {
    for (const blocks of sizes) for (const subject of subjects) await compare(subject, blocks)
  },
  async tables() {
    for (const subject of ['floor', 'cmint']) {
      await opened(subject, 10000, { kind: 'table' }, (_, openTables) =>
        figures.add(`${subject} 10000`, { openTables }),
      )
    }
  },
  async saving() {
    for (const blocks of sizes.filter((size) => size >= 1000)) {
      await opened('cmint', blocks, { saving: true }, async (page) => {
        figures.add(`cmint ${blocks}`, { stall: await measure.stall(page), savingKey: await measure.key(page) })
      })
    }
  },
  async drag() {
    for (const subject of ['cmint', 'sortable']) {
      for (const blocks of [100, 10000]) {
        const drag = await opened(subject, blocks, {}, (page) => measure.dragFrame(page, subject === 'cmint'))
        figures.add(`${subject} ${blocks}`, { drag })
      }
    }
  },
  async memory() {
    figures.add('cmint', {
      edits: await opened('cmint', 1000, {}, (page) => measure.heapGrowth(page, 'edit', 1000)),
      mounts: await opened('cmint', 100, {}, (page) => measure.heapGrowth(page, 'remount', 50)),
      idle: await opened('cmint', 1000, { saving: true }, measure.idleWork),
    })
  },
  node: () => measureGrowth(figures),
}

const asked = positionals.length > 0 ? positionals : Object.keys(parts)
const unknown = asked.find((name) => !Object.hasOwn(parts, name))
if (unknown) {
  console.error(`"${unknown}" is none of the parts: ${Object.keys(parts).join(', ')}.`)
  process.exit(1)
}

const site = await openSite([...new Set([...subjects, 'floor', 'cmint', 'sortable'])])
try {
  figures.add('size', await scriptSizes())
  for (let round = 0; round < Number(options.rounds); round++) for (const name of asked) await parts[name]()
} finally {
  await site.close()
}
console.log(`${cpus().length} cores of ${cpus()[0].model}; ${site.version}; Node ${process.version}.`)
printReport(figures, sizes)
