import { blockLabel } from '../../document/block-label.js'
import type { Typing } from '../../document/commands.js'
import { definitionOf } from '../../fields/block-config.js'
import { own } from '../../fields/plain-data.js'
import { t } from '../../locale/translate.js'
import { registry } from '../../registry/registry.js'
import { withFreshIds } from '../../template/fresh-ids.js'
import { guardOf } from '../../template/template-guard.js'
import { themeOf } from '../../template/theme.js'
import { mountText, type TextView } from '../../text/text-view.js'
import type { BlockView, TextRegion } from './block-view.js'
import type { StageParts } from './stage-parts.js'
import type { TextOwner } from './stage-content.js'

/** Mounts a text view on the one region that is being edited, and turns its changes into commands. */
export class TextEditing implements TextOwner {
  active: TextRegion | undefined
  view: TextView | undefined
  typing = false
  /** The default HTML of the active text. */
  private trusted = ''
  /** Blocks that wait to be built anew, which would take a text inside them from under the pointer. */
  private waiting: BlockView[] = []

  constructor(private readonly stage: StageParts) {}

  /** Returns the view, unless the region may not be edited. */
  start(text: TextRegion): TextView | undefined {
    if (text === this.active) return this.view
    const { link, host } = this.stage
    this.leave(text)
    const { id } = text.view
    link.request({ type: 'select', id })
    const reader = link.state?.document
    if (!reader || link.state?.readonly) return undefined
    const block = id === null ? undefined : reader.block(id)
    const name = block ? t(host, blockLabel(block, reader.data)) : t(host, 'Document')
    if (block?.lock?.includes('edit')) {
      link.request({ type: 'notify', text: t(host, '{name} is locked, so it cannot be edited.', { name }) })
      return undefined
    }
    this.active = text
    this.trusted = own(definitionOf(block ?? null, reader.data)?.content, text.key) ?? ''
    this.view = mountText(text.element, {
      html: text.html,
      locate: this.stage.content?.locate,
      label: t(host, 'Text of {name}', { name }),
      toolbar: text.element.getAttribute('data-toolbar') ?? undefined,
      placeholder: text.element.getAttribute('data-placeholder') ?? undefined,
      template: {
        guard: guardOf(registry.templates.find(reader.data.template)),
        trusted: withFreshIds(this.trusted, block),
      },
      onKeptCode: () =>
        link.request({
          type: 'notify',
          text: t(
            host,
            'The template’s code was kept whole. A condition or a loop can only be deleted or copied with both its ends.',
          ),
        }),
      onChange: (html, typing) => this.store(text, html, typing),
      onUndo: () => link.send({ type: 'undo' }),
      onRedo: () => link.send({ type: 'redo' }),
      onLeave: () => {
        this.leave()
        link.request({ type: 'select', id, focus: true })
      },
    })
    host.requestUpdate()
    return this.view
  }

  follow(): void {
    if (this.active && !this.typing) this.view?.setHtml(this.active.html)
  }

  stop(): void {
    const { active, view } = this
    if (!active) return
    this.active = this.view = undefined
    view?.destroy()
    active.view.fillText(active)
    this.stage.host.requestUpdate()
  }

  /** Stops, and lets blocks catch up, but for those around the `next` text to be edited. */
  leave(next?: TextRegion): void {
    const blocks = new Set([...this.waiting, this.active?.view])
    this.stop()
    this.waiting = []
    for (const block of blocks) {
      if (!block?.outdated || block !== this.stage.content?.viewOf(block.id)) continue
      if (next && block.inner().some((node) => node.contains(next.element))) this.waiting.push(block)
      else this.stage.content.refresh(block)
    }
  }

  private store(region: TextRegion, html: string, typing: Typing): void {
    const { id } = region.view
    const { link } = this.stage
    const { data } = link.state?.document ?? {}
    const theme = data && themeOf(data)
    // The text shows the document's colours. It is stored in the source's, so that it follows their next change too.
    for (const tag of (theme && this.trusted.match(/<[^<>]+>/g)) || [])
      html = html.replaceAll(theme?.(tag) ?? tag, () => tag)
    let accepted: boolean
    this.typing = true
    try {
      accepted = link.send({ type: 'setContent', id, key: region.key, html, typing }).changed
    } finally {
      this.typing = false
    }
    // The page cancelled the command, or a post-process took the change back.
    if (!accepted && this.active === region) this.view?.setHtml(region.html)
  }
}
