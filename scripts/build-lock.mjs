import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { root } from './project.mjs'

const lock = join(root, '.cache/build.lock')

function isAbandoned() {
  try {
    // Signal 0 only asks whether the process exists.
    process.kill(Number(readFileSync(lock, 'utf8')) || process.pid, 0)
    return false
  } catch (error) {
    return error.code === 'ESRCH'
  }
}

function acquire() {
  try {
    writeFileSync(lock, String(process.pid), { flag: 'wx' })
    return true
  } catch (error) {
    if (error.code !== 'EEXIST') throw error
    if (isAbandoned()) rmSync(lock, { force: true })
    return false
  }
}

/** Does the work once no other build of this folder is running. */
export async function withBuildLock(work) {
  mkdirSync(dirname(lock), { recursive: true })
  for (let tries = 1; !acquire(); tries++) {
    if (tries === 50) console.log(`Waiting for another build. If there is none, delete ${lock}.`)
    await setTimeout(200)
  }
  try {
    return await work()
  } finally {
    rmSync(lock, { force: true })
  }
}
