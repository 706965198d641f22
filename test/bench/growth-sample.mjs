/**
 * A child of growth.ts, started with `<case> <scale>`. For each message it does the work of ten usual inputs, and
 * answers with its totals so far: `time` in microseconds of CPU, and `memory` in bytes allocated. That bounds what a
 * call holds at any moment, and does not depend on when garbage is collected.
 */
import assert from 'node:assert/strict'
import { GCProfiler, getHeapStatistics } from 'node:v8'
import { cases, lastWords } from './growth-cases.mjs'

const [name, scale] = process.argv.slice(2)
const { usual, prepare, shows = [] } = cases[name]
const stories = usual * Number(scale)
const call = await prepare(stories)

const result = JSON.stringify(call())
for (const sign of typeof shows === 'function' ? shows(stories) : [lastWords(stories), ...shows]) {
  assert.ok(result.includes(sign), `The result of ${name} lacks ${sign}`)
}

let memory = 0

process.on('message', () => {
  const profiler = new GCProfiler()
  profiler.start()
  memory -= getHeapStatistics().used_heap_size
  for (let done = 0; done < 10; done += Number(scale)) call()
  memory += getHeapStatistics().used_heap_size
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    memory += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
  }
  const { user, system } = process.cpuUsage()
  process.send({ time: user + system, memory })
})
