import { chooseRegion } from '../palette/chosen-region.js'
import { listenToFrameFiles } from './frame-files.js'
import { holdNavigation } from './frame.js'
import type { StageDrag } from './stage-drag.js'
import type { StageParts } from './stage-parts.js'
import type { TextEditing } from './text-editing.js'

interface Controllers {
  text: TextEditing
  drag: StageDrag
  onHover(id: string | null): void
}

/** Turns what a pointer does in the frame into selection, editing and dragging. The listeners end with the document. */
export function listenToFrame(frameDocument: Document, stage: StageParts, { text, drag, onHover }: Controllers): void {
  const { link } = stage
  const targetOf = (event: Event): Node => event.target as Node
  let touched = false

  const choose = (event: MouseEvent): void => {
    const { content } = stage
    if (!content) return
    const region = content.textAt(targetOf(event))
    const { id, regions } = content.viewAt(targetOf(event))
    if (region) {
      const fresh = region !== text.active
      const images = (): Element[] => [...region.element.querySelectorAll('img:not(.ProseMirror-separator)')]
      const index = images().indexOf(event.target as Element)
      const view = text.start(region)
      const image = images()[index]
      if (view && image) {
        // An image that has just been drawn anew may have no size for the press to find.
        event.preventDefault()
        view.focus({ node: image.closest('picture') ?? image })
      }
      // After a mouse press the browser places the caret itself; a tap has already been and gone.
      else if (fresh && touched) view?.focus({ x: event.clientX, y: event.clientY })
    } else {
      text.leave()
      link.request({ type: 'select', id, focus: true })
    }
    chooseRegion(link.state, regions.find(({ notice }) => notice?.contains(targetOf(event)))?.region)
    stage.host.requestUpdate()
  }

  holdNavigation(frameDocument)
  listenToFrameFiles(frameDocument, stage)
  frameDocument.addEventListener('pointerdown', (event) => {
    const { content } = stage
    const onScrollbar = event.clientX >= frameDocument.documentElement.clientWidth
    if (!content || onScrollbar) return
    touched = event.pointerType === 'touch'
    const region = content.textAt(targetOf(event))
    const { id } = content.viewAt(targetOf(event))
    // A finger may be about to scroll, so it chooses on click; held still, it lifts the block even by its text.
    const lifts = touched ? !region || region !== text.active : !region
    if (!touched) choose(event)
    if (lifts && id !== null) drag.pressBlock(event, id)
  })
  frameDocument.addEventListener('mousedown', (event) => {
    // Outside text, a press selects no words and leaves focus on the block.
    const inText = text.active && stage.content?.textAt(frameDocument.elementFromPoint(event.clientX, event.clientY))
    if (!inText && !link.state?.readonly && event.target !== frameDocument.documentElement) event.preventDefault()
  })
  frameDocument.addEventListener('click', (event) => {
    if (touched) choose(event)
    const onEmptyStage = stage.content?.page.regions.some(({ notice }) => notice?.contains(targetOf(event)))
    if (onEmptyStage && link.state?.narrow) link.request({ type: 'view', view: { drawer: 'blocks' } })
  })
  frameDocument.addEventListener('dblclick', (event) => {
    if (!text.active && stage.content?.viewAt(targetOf(event)).id) link.request({ type: 'settings' })
  })
  frameDocument.addEventListener('dragstart', (event) => {
    if (!text.active?.element.contains(targetOf(event))) event.preventDefault()
  })
  frameDocument.addEventListener('pointerover', (event) => {
    if (event.pointerType !== 'touch') onHover(stage.content?.viewAt(targetOf(event)).id ?? null)
  })
  frameDocument.documentElement.addEventListener('pointerleave', () => onHover(null))
}
