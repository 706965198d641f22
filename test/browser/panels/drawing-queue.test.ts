import { expect, nextFrame, waitUntil } from '@open-wc/testing'
import { DrawingQueue } from '../../../src/elements/thumbnail/drawing-queue.js'

describe("the queue of the palette's thumbnails", () => {
  it('waits for the stage, draws each once, and leaves out what was taken back', async () => {
    let show
    const shown = new Promise<void>((resolve) => (show = resolve))
    const queue = new DrawingQueue(() => shown)
    const drawn = []
    const [a, b, c] = ['a', 'b', 'c'].map((name) => () => drawn.push(name))
    for (const draw of [a, b, a, c]) queue.add(draw)
    queue.remove(b)
    for (let frame = 0; frame < 3; frame++) await nextFrame()
    expect(drawn).to.eql([])
    show()
    await waitUntil(() => drawn.includes('c'))
    expect(drawn).to.eql(['a', 'c'])
  })

  it('lets a frame pass between slow ones', async () => {
    const queue = new DrawingQueue(async () => undefined)
    const frames = []
    let frame = 0
    for (let count = 0; count < 3; count++) {
      queue.add(() => {
        frames.push(frame)
        requestAnimationFrame(() => frame++)
        for (const end = performance.now() + 20; performance.now() < end;);
      })
    }
    await waitUntil(() => frames.length === 3)
    expect(frames).to.eql([0, 1, 2])
  })
})
