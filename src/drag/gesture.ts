// A namespace import, because without the build's plugin Node finds no names in the published file.
import * as library from 'smooth-dnd'
import type { Point } from './types.js'

declare module 'smooth-dnd' {
  /** Added by scripts/smooth-dnd-plugin.mjs: the library's only input. All its effects are done on return. */
  export function relay(type: 'mousedown' | 'mousemove' | 'mouseup', target: Element, x: number, y: number): void
}

/** The plugin cuts the library's autoscroll, animations, wrappers and drop handler, so no option turns them off. */
const shared = { dragBeginDelay: 0, groupName: 'cmint' }

/** One drag as smooth-dnd runs it: it moves the ghost, and finds the innermost zone under it. */
export class Gesture {
  /** The element of the zone under the pointer. */
  over?: HTMLElement
  private readonly containers: library.SmoothDnD[] = []

  /**
   * `source` is the only child of its parent, has no size and lies at the viewport's origin. Grabbed there,
   * the centre of its copy, by which smooth-dnd tests for hits, is always the pointer. The copy goes in `ghostParent`.
   */
  constructor(
    private readonly source: HTMLElement,
    ghostParent: HTMLElement,
  ) {
    library.smoothDnD.useTransformForGhost = true
    source.classList.add('smooth-dnd-draggable-wrapper')
    this.addContainer(source.parentElement!, { behaviour: 'copy', getGhostParent: () => ghostParent })
    library.relay('mousedown', source, 0, 0)
    // The press has been judged a drag already; this takes smooth-dnd past its own threshold.
    this.moveTo({ x: 2, y: 2 })
  }

  addZone(element: HTMLElement): void {
    this.addContainer(element, {
      behaviour: 'drop-zone',
      onDragEnter: () => (this.over = element),
      onDragLeave: () => {
        if (this.over === element) this.over = undefined
      },
    })
  }

  moveTo({ x, y }: Point): void {
    library.relay('mousemove', this.source, x, y)
  }

  end(): void {
    library.relay('mouseup', this.source, 0, 0)
    for (const container of this.containers) container.dispose()
  }

  private addContainer(element: HTMLElement, options: library.ContainerOptions): void {
    this.containers.push(library.smoothDnD(element, { ...shared, ...options }))
  }
}
