import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import type { Figures } from './figures.js'
import { cases } from './growth-cases.mjs'

const sampler = fileURLToPath(new URL('growth-sample.mjs', import.meta.url))

/** In a process of its own, so that one size leaves the other neither a grown heap nor compiled code. */
const sample = (name: string, scale: number) =>
  JSON.parse(execFileSync(process.execPath, [sampler, name, String(scale)], { encoding: 'utf8' }))

/** What ten times the usual input costs in Node, over ten times the usual cost: 1 is linear. */
export function measureGrowth(figures: Figures) {
  for (const name of Object.keys(cases)) {
    const [usual, large] = [sample(name, 1), sample(name, 10)]
    figures.add(name, { time: large.time / usual.time / 10, memory: large.memory / usual.memory / 10 })
  }
}
