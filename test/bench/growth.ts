import { fork } from 'node:child_process'
import type { Figures } from './figures.js'
import { cases } from './growth-cases.mjs'

const [warmUpTurns, measuredTurns] = [4, 10]

/** In a process of its own, so that one size leaves the other neither a grown heap nor compiled code. */
function startSample(name: string, scale: number) {
  const child = fork(new URL('growth-sample.mjs', import.meta.url), [name, String(scale)], { execArgv: [] })
  return {
    stop: () => child.kill(),
    turn: () =>
      new Promise((resolve, reject) => {
        child.removeAllListeners('exit').once('exit', () => reject(new Error(`${name} failed.`)))
        child.once('message', resolve).send('turn')
      }),
  }
}

/**
 * What ten times the usual input costs in Node, over ten times the usual cost: 1 is linear. The two sizes take short
 * turns, so that a slow second of the machine falls on both.
 */
export async function measureGrowth(figures: Figures) {
  for (const name of Object.keys(cases)) {
    const [usual, large] = [startSample(name, 1), startSample(name, 10)]
    const totalsAfter = async (turns: number) => {
      let totals
      for (let turn = 0; turn < turns; turn++) totals = { usual: await usual.turn(), large: await large.turn() }
      return totals
    }
    try {
      const [start, end] = [await totalsAfter(warmUpTurns), await totalsAfter(measuredTurns)]
      const ratio = (kind) => (end.large[kind] - start.large[kind]) / (end.usual[kind] - start.usual[kind])
      figures.add(name, { time: ratio('time'), memory: ratio('memory') })
    } finally {
      usual.stop()
      large.stop()
    }
  }
}
