/**
 * What the driver calls in the page, the same for every subject. A subject has `prepare(rows, options)`, which is not
 * timed, `open()`, `root()` (the document that shows the content), `move(from, to)`, `undo()`, `change(row, text)`
 * and `html()`. Each action's effect is checked in the subject's DOM or its export.
 */
import { endOfFrame, timeNextEvent, timeToFrame } from './clock.js'
import { rowsOf } from './content.js'

export function offer(subject) {
  let count = 0
  const shownRows = () => subject.root()?.querySelectorAll('.row') ?? []
  const middle = () => count >> 1
  const headingAt = (index) => shownRows()[index]?.querySelector('h2')?.textContent
  const paragraph = () => shownRows()[middle()].querySelector('p')
  const windows = () => new Set([window, subject.root().defaultView])

  function timeExport(text) {
    const start = performance.now()
    // Searching makes the engine join a string that it kept in pieces.
    const hasText = subject.html().includes(text)
    const time = performance.now() - start
    if (!hasText) throw new Error(`The export lacks "${text}".`)
    return time
  }

  window.bench = {
    subject,
    prepare(blocks, options) {
      const rows = rowsOf(blocks)
      count = rows.length
      return subject.prepare(rows, options)
    },
    open: () => timeToFrame(subject.open, () => headingAt(count - 1) === `Heading ${count - 1}`),
    async scrollToMiddle() {
      for (let round = 0; round < 3; round++) {
        shownRows()[middle()].scrollIntoView({ block: 'center', behavior: 'instant' })
        await endOfFrame()
      }
    },
    /** In the window, on the first line of the middle row's rich paragraph. */
    textPoint() {
      const { left, top } = paragraph().getBoundingClientRect()
      const frame = subject.root().defaultView.frameElement
      const outer = frame?.getBoundingClientRect() ?? { left: 0, top: 0 }
      const scale = frame ? outer.width / frame.offsetWidth : 1
      return { x: outer.left + (left + 12) * scale, y: outer.top + (top + 10) * scale }
    },
    isEditing: () => subject.root().activeElement.isContentEditable,
    typed: () => paragraph().textContent,
    expect(type) {
      this.timing = timeNextEvent(type, windows())
    },
    order: () => [-2, -1, 0, 1, 2].map((step) => shownRows()[middle() + step].textContent).join(),
    move() {
      const heading = headingAt(middle())
      return timeToFrame(
        () => subject.move(middle(), middle() + 1),
        () => headingAt(middle() + 1) === heading,
      )
    },
    undo() {
      const heading = headingAt(middle() + 1)
      return timeToFrame(subject.undo, () => headingAt(middle()) === heading)
    },
    exportAll: () => timeExport(`Heading ${count - 1}<`),
    async exportChanged(text) {
      await subject.change(count - 1, text)
      await endOfFrame()
      return timeExport(text)
    },
  }
}
