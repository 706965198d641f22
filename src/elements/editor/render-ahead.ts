import { forEachBlock } from '../../document/block-tree.js'
import type { DocumentReader } from '../../document/reader.js'
import { CmintError } from '../../errors/cmint-error.js'
import type { Block } from '../../registry/data.js'
import { renderBlock } from '../../template/render.js'

/** A document of up to this many blocks is rendered at once, when it is first saved. */
const shortDocument = 200
/** In milliseconds. */
const slice = 6

/** Fills the renderer's memory in slices, so that the first save of a long document does not hold up typing. */
export class RenderAhead {
  private reader: DocumentReader | undefined
  private timer: ReturnType<typeof setTimeout> | undefined

  /** `guard` runs each slice. */
  constructor(private readonly guard: (work: () => void) => void) {}

  /** Works once for each document. */
  start(reader: DocumentReader): void {
    if (reader === this.reader || reader.size <= shortDocument) return
    this.stop()
    this.reader = reader
    // Taken from the end, so that inner blocks come before the block around them.
    const blocks: Block[] = []
    for (const block of reader.data.saved) forEachBlock(block, (each) => blocks.push(each))
    const work = (): void => {
      try {
        for (const end = performance.now() + slice; blocks.length > 0 && performance.now() < end;) {
          renderBlock(blocks.pop() as Block, reader.data)
        }
      } catch (error) {
        // The save meets the same fault, and reports it.
        if (error instanceof CmintError) return
        throw error
      }
      if (blocks.length > 0) later()
    }
    const later = (): void => void (this.timer = setTimeout(() => this.guard(work)))
    later()
  }

  stop(): void {
    clearTimeout(this.timer)
    this.reader = undefined
  }
}
