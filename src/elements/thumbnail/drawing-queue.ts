import { afterFrame } from '../after-frame.js'

/** In milliseconds. */
const slice = 8

/** Draws thumbnails a few to a frame, so that neither the document nor a key waits for a whole palette. */
export class DrawingQueue {
  private readonly waiting = new Set<() => void>()
  private planned = false

  /** Drawing starts in the frame after `stageShown` has settled. */
  constructor(private readonly stageShown: () => Promise<void>) {}

  add(draw: () => void): void {
    this.waiting.add(draw)
    this.plan()
  }

  remove(draw: () => void): void {
    this.waiting.delete(draw)
  }

  private plan(): void {
    if (this.planned || this.waiting.size === 0) return
    this.planned = true
    void this.stageShown().finally(() => afterFrame(() => this.drawSome()))
  }

  private drawSome(): void {
    const end = performance.now() + slice
    try {
      for (const draw of this.waiting) {
        this.waiting.delete(draw)
        draw()
        if (performance.now() > end) break
      }
    } finally {
      this.planned = false
      this.plan()
    }
  }
}
