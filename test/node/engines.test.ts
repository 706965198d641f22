import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { it } from 'node:test'
import semver from 'semver'

const read = (name) => JSON.parse(readFileSync(new URL(`../../${name}`, import.meta.url), 'utf8'))
const claimed = read('package.json').engines.node

it('claims only a Node that can require an ES module, as loading linkedom for a hook does', () => {
  assert.ok(semver.subset(claimed, '^20.19.0 || >=22.12.0'), claimed)
})

it('claims only a Node that each dependency runs on', () => {
  const unmet = Object.entries(read('package-lock.json').packages).filter(
    ([, { dev, engines }]) => !dev && engines?.node && !semver.subset(claimed, engines.node),
  )
  assert.deepEqual(
    unmet.map(([path]) => path),
    [],
  )
})
