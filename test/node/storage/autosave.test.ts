import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { registry } from '../../../src/registry/registry.js'
import { Autosave } from '../../../src/storage/autosave.js'

/** An editor in miniature, with a save hook that answers only when the test says so. */
function setUp(t) {
  t.mock.timers.enable({ apis: ['setTimeout'] })
  const world = { data: { machineName: 'one', markup: '' }, snapshots: 0, sent: [], states: [], saved: [], errors: [] }
  const answers = []
  registry.saveHooks.splice(0, Infinity, (data) => {
    world.sent.push(data.markup)
    return new Promise((resolve, reject) => answers.push({ resolve, reject }))
  })
  const autosave = new Autosave({
    snapshot: () => (world.snapshots++, world.data),
    onState: () => world.states.push(autosave.state),
    onSaved: (data) => world.saved.push(data.markup),
    onError: (error) => world.errors.push(error),
  })
  const wait = (time = 0) => (t.mock.timers.tick(time), new Promise(setImmediate))
  return Object.assign(world, {
    autosave,
    wait,
    edit(markup) {
      world.data = { ...world.data, markup }
      autosave.changed()
    },
    load(machineName) {
      autosave.reset()
      world.data = { machineName, markup: '' }
    },
    abandon: () => answers.shift(),
    succeed: () => (answers.shift().resolve(), wait()),
    fail: () => (answers.shift().reject(new Error('Offline')), wait()),
  })
}

describe('autosave', () => {
  it('saves once after a burst, and takes no snapshot before', async (t) => {
    const { edit, wait, succeed, autosave, ...world } = setUp(t)
    for (const markup of ['a', 'ab', 'abc']) await wait(399, edit(markup))
    assert.deepEqual(world.sent, [])
    await wait(1)
    assert.equal(autosave.dirty, true)
    await succeed()
    assert.deepEqual([world.saved, world.states, autosave.dirty], [['abc'], ['unsaved', 'saving', 'saved'], false])
  })

  it('saves during typing that never pauses', async (t) => {
    const world = setUp(t)
    for (let count = 1; count <= 10; count++) await world.wait(300, world.edit(String(count)))
    assert.deepEqual([world.sent, world.snapshots], [['10'], 1])
  })

  it('runs one save at a time, and stays dirty until the last change is stored', async (t) => {
    const { edit, wait, succeed, autosave, sent } = setUp(t)
    for (const markup of ['a', 'b', 'c']) await wait(400, edit(markup))
    assert.deepEqual(sent, ['a'])
    await succeed()
    assert.deepEqual([sent, autosave.dirty], [['a', 'c'], true])
    await succeed()
    await wait(60_000)
    assert.deepEqual([sent, autosave.state], [['a', 'c'], 'saved'])
  })

  it('retries with a growing wait', async (t) => {
    const { edit, wait, fail, succeed, autosave, sent, errors } = setUp(t)
    await wait(400, edit('a'))
    for (const delay of [1000, 2000, 4000]) {
      await fail()
      await wait(delay - 1)
      assert.deepEqual([autosave.state, autosave.dirty, sent.length], ['failed', true, errors.length])
      await wait(1)
    }
    await succeed()
    assert.deepEqual([autosave.state, sent.length, errors[0].code], ['saved', 4, 'save-failed'])
  })

  it('saves at once when asked, rejects if a hook throws, and still runs the others on their own copies', async (t) => {
    const { autosave, sent, succeed } = setUp(t)
    registry.saveHooks.unshift((data) => {
      data.markup = 'Spoilt'
      throw new Error('Full')
    })
    const rejected = assert.rejects(autosave.save(), { code: 'save-failed', message: /Full/ })
    assert.deepEqual(sent, [''])
    await succeed()
    await rejected
  })

  it('saves a replaced document, through a failure, without marking the new one', async (t) => {
    const { edit, load, wait, fail, succeed, autosave, saved } = setUp(t)
    await wait(400, edit('a'))
    edit('b')
    load('two')
    await succeed()
    await fail()
    assert.deepEqual([autosave.state, autosave.dirty], ['saved', false])
    await wait(1000)
    edit('new')
    await succeed()
    assert.deepEqual([saved, autosave.dirty], [['a', 'b'], true])
  })

  for (const [name, expected] of [
    ['one', ['a', 'a', 'b']],
    ['two', ['a', 'a', 'b', 'a']],
  ]) {
    it(`retries a failed save after a later one only for another document (${name})`, async (t) => {
      const { edit, load, wait, fail, succeed, sent } = setUp(t)
      edit('a')
      load(name)
      await fail()
      await wait(400, edit('b'))
      await fail()
      await succeed()
      await wait(60_000)
      assert.deepEqual(sent, expected)
    })
  }

  it('saves on leaving the page, and retries only once it is back', async (t) => {
    const { edit, wait, fail, autosave, sent } = setUp(t)
    edit('a')
    autosave.pause()
    assert.deepEqual(sent, ['a'])
    await fail()
    await wait(60_000)
    assert.deepEqual(sent, ['a'])
    await wait(400, autosave.resume())
    assert.deepEqual(sent, ['a', 'a'])
  })

  it('calls a hook that never answers a failure, says so until a save succeeds, and goes on saving', async (t) => {
    t.mock.method(console, 'warn', () => {})
    const { edit, wait, succeed, abandon, autosave, sent, errors } = setUp(t)
    await wait(400, edit('a'))
    await wait(19_999, edit('b'))
    assert.equal(autosave.state, 'saving')
    await wait(1)
    assert.deepEqual([autosave.state, errors.map(({ code }) => code)], ['failed', ['save-failed']])
    abandon()
    await wait(1000)
    assert.deepEqual([autosave.state, autosave.pending, sent], ['failed', true, ['a', 'b']])
    await succeed()
    assert.equal(autosave.state, 'saved')
  })

  it('saves again over a late answer, which may have stored an older version, and then waits longer', async (t) => {
    t.mock.method(console, 'warn', () => {})
    const { edit, wait, succeed, abandon, autosave, sent } = setUp(t)
    await wait(400, edit('a'))
    await wait(20_000, edit('b'))
    const late = abandon()
    await wait(1000)
    await succeed()
    await wait(0, late.resolve())
    assert.equal(autosave.dirty, true)
    await wait(400)
    await wait(30_000)
    await succeed()
    assert.deepEqual([sent, autosave.state], [['a', 'b', 'b'], 'saved'])
  })

  it('claims nothing without a hook', async (t) => {
    const world = setUp(t)
    registry.saveHooks.length = 0
    await world.wait(60_000, world.edit('a'))
    assert.deepEqual([world.autosave.state, world.autosave.dirty, world.snapshots], ['unmanaged', true, 0])
    await world.autosave.save()
    assert.deepEqual([world.saved, world.autosave.dirty], [['a'], false])
  })
})
