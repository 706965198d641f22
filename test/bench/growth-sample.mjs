/**
 * `node growth-sample.mjs <case> <scale>` prints what one call costs: `time` in milliseconds of CPU, and `memory` in
 * megabytes allocated. That bounds what a call holds at any moment, and does not depend on when garbage is collected.
 */
import assert from 'node:assert/strict'
import { GCProfiler, getHeapStatistics } from 'node:v8'
import { cases, lastWords } from './growth-cases.mjs'

const [name, scale] = process.argv.slice(2)
const { usual, prepare, shows = [] } = cases[name]
const stories = usual * Number(scale)
const call = await prepare(stories)

/** Both sizes do the same work, in the warm-up and after it, so that their code is compiled equally far. */
const calls = 20 / Number(scale)

const result = JSON.stringify(call())
for (const sign of typeof shows === 'function' ? shows(stories) : [lastWords(stories), ...shows]) {
  assert.ok(result.includes(sign), `The result of ${name} lacks ${sign}`)
}
for (let done = 1; done < calls; done++) call()

const profiler = new GCProfiler()
profiler.start()
const [heap, start] = [getHeapStatistics().used_heap_size, process.cpuUsage()]
for (let done = 0; done < calls; done++) call()
const { user, system } = process.cpuUsage(start)
let bytes = getHeapStatistics().used_heap_size - heap
for (const { beforeGC, afterGC } of profiler.stop().statistics) {
  bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize
}
console.log(JSON.stringify({ time: (user + system) / 1000 / calls, memory: bytes / 2 ** 20 / calls }))
