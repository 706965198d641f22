import type { CmEditor } from '../../../index.js'
import { clipKilobytes, reportOn, type Report } from './check-email.js'
import { panelCss } from './checks-panel.styles.js'
import type { Finding } from './finding.js'
import { create, editorAround, Panel } from './panel.js'

/** In milliseconds: how long typing must pause before the email is checked again. */
const pause = 400

/** What `checkEmail` finds in an editor's document, as buttons that go to the block at fault. */
export class CmEmailChecks extends Panel {
  private readonly summary = create('p', { role: 'status' })
  private readonly groups = create('div', {})
  private connection?: AbortController
  private timer?: ReturnType<typeof setTimeout>
  private stale = true
  /** What is on show, so that an edit which changes no finding disturbs no reader. */
  private drawn = ''
  private faulty = new Set<string | null>()

  constructor() {
    super(panelCss)
    this.root.append(this.summary, this.groups)
  }

  connectedCallback(): void {
    const editor = this.editor ?? editorAround(this)
    if (!editor) return
    const { signal } = (this.connection = new AbortController())
    const checkIn = (delay: number): void => {
      clearTimeout(this.timer)
      this.timer = setTimeout(() => this.check(editor), delay)
    }
    for (const [type, delay] of Object.entries({ 'cm-change': pause, 'cm-load': 0 })) {
      const listener = (): void => {
        this.stale = true
        checkIn(delay)
      }
      editor.addEventListener(type, listener, { signal })
    }
    // A hidden element has no size, so this also tells when it comes into view.
    const observer = new ResizeObserver(() => this.stale && checkIn(0))
    observer.observe(this, { box: 'border-box' })
    signal.onabort = () => observer.disconnect()
  }

  disconnectedCallback(): void {
    this.connection?.abort()
    clearTimeout(this.timer)
    this.stale = true
  }

  private check(editor: CmEditor): void {
    const data = this.getClientRects().length > 0 && editor.data
    if (!data) return
    this.stale = false
    try {
      this.show(reportOn(data, this.say), editor)
    } catch (error) {
      this.summarize(this.say('The email could not be checked'), error instanceof Error ? error.message : '')
      this.groups.replaceChildren()
      this.drawn = ''
    }
  }

  private summarize(title: string, detail: string, clear = false): void {
    this.summary.className = clear ? 'summary clear' : 'summary'
    if (this.summary.textContent === `${title} ${detail}`) return
    this.summary.replaceChildren(create('strong', {}, title), ' ', create('span', {}, detail))
  }

  private show({ findings, kilobytes, displays }: Report, editor: CmEditor): void {
    const { length } = findings
    const { say } = this
    const title = length
      ? say(length === 1 ? '1 thing to look at' : '{count} things to look at', { count: length })
      : say('All checks passed')
    this.summarize(
      title,
      say('{size} KB of the {max} KB that Gmail shows.', { size: kilobytes, max: clipKilobytes }),
      !length,
    )

    const placeOf = ({ blockId }: Finding): string =>
      say(blockId === null ? 'Whole email' : (displays.get(blockId) ?? 'Block'))
    const drawn = JSON.stringify([findings, findings.map(placeOf)])
    if (drawn === this.drawn) return
    this.drawn = drawn
    this.faulty = new Set(findings.map(({ blockId }) => blockId))

    const item = (finding: Finding): HTMLElement => {
      const onclick = (): void => {
        // The block may have gone since the last check.
        if (this.stale) this.check(editor)
        if (finding.blockId === null || this.faulty.has(finding.blockId)) editor.select(finding.blockId)
      }
      const words = [create('strong', {}, placeOf(finding)), ' ', create('span', {}, finding.message)]
      return create('li', {}, create('button', { type: 'button', onclick }, ...words))
    }
    const groups = Object.entries({ error: say('Errors'), warning: say('Warnings') }).flatMap(([severity, heading]) => {
      const items = findings.filter((finding) => finding.severity === severity).map(item)
      return items.length
        ? [create('h2', {}, heading), create('ul', { className: severity, ariaLabel: heading }, ...items)]
        : []
    })
    const buttons = (): HTMLElement[] => [...this.groups.querySelectorAll('button')]
    const focused = buttons().findIndex((button) => button === this.root.activeElement)
    this.groups.replaceChildren(...groups)
    if (focused >= 0) buttons()[Math.min(focused, length - 1)]?.focus()
  }
}
