import { html, nothing, type ReactiveController } from 'lit'
import {
  Check,
  Code,
  Copy,
  Diff,
  Download,
  Eye,
  Link,
  Mail,
  Plus,
  Save,
  Send,
  Settings2,
  Star,
  Trash2,
  Upload,
  X,
  type IconNode,
} from 'lucide'
import { guarded, reportingTo } from '../../errors/report.js'
import { Bus } from '../../registry/bus.js'
import type { ToolbarButton } from '../../registry/definitions.js'
import { registry } from '../../registry/registry.js'
import { icon } from '../icon.js'
import type { PanelElement } from '../panel-element.js'

const icons = new Map<string, IconNode>(
  Object.entries({
    check: Check,
    close: X,
    code: Code,
    copy: Copy,
    diff: Diff,
    download: Download,
    eye: Eye,
    link: Link,
    mail: Mail,
    plus: Plus,
    save: Save,
    send: Send,
    settings: Settings2,
    star: Star,
    trash: Trash2,
    upload: Upload,
  }),
)

function namesOn(classes: Record<string, boolean> = {}): string[] {
  return Object.keys(classes).filter((name) => classes[name])
}

let disabled = false

/** The page may disable the buttons before it has a toolbar, or while its toolbar is detached. */
export function followDisabler(): void {
  Bus.$on('toolbarDisabler', (value) => (disabled = Boolean(value)))
}

/** The buttons made by `createToolbarButton`. */
export class CustomButtons implements ReactiveController {
  constructor(private readonly host: PanelElement) {
    host.addController(this)
  }

  private readonly refresh = (): void => this.host.requestUpdate()

  hostConnected(): void {
    Bus.$on('toolbarDisabler', this.refresh)
    this.refresh()
  }

  hostDisconnected(): void {
    Bus.$off('toolbarDisabler', this.refresh)
  }

  private press(button: ToolbarButton): void {
    const { host } = this
    const editor = host.link.state?.editor ?? host
    const result: unknown = reportingTo(
      (error) => host.link.request({ type: 'report', error }),
      () =>
        guarded(
          `The toolbar button "${button.text}"`,
          () => button.callback(host, button, editor as HTMLElementTagNameMap['cm-editor']),
          undefined,
        ),
    )
    // A callback changes its own options to show a new state.
    host.requestUpdate()
    if (result instanceof Promise) void result.finally(() => host.requestUpdate())
  }

  render(placement?: ToolbarButton['placement']): unknown[] {
    const { host } = this
    const data = host.link.state?.document?.data
    return registry.toolbarButtons.map((button) => {
      const { text, when } = button
      if ((button.placement === 'end') !== (placement === 'end')) return nothing
      if (when && !(data && guarded(`The toolbar button "${text}"`, () => when(data), false))) return nothing
      const classes = namesOn(button.btnClasses).join(' ')
      const iconClasses = namesOn(button.iconClasses)
      // An icon font's styles do not reach into a shadow root, so `fa-save` is drawn as the bundled `save`.
      const shape = [button.icon ?? '', ...iconClasses].map((name) => icons.get(name.replace(/^fa-/, ''))).find(Boolean)
      return html`<button type="button" class=${classes} part="custom-button ${classes}"
        aria-pressed=${button.btnClasses?.active ?? nothing} ?disabled=${Boolean(button.disable) && disabled}
        @click=${() => this.press(button)}>
        ${shape || iconClasses.length > 0 ? html`<i class=${iconClasses.join(' ')} part="custom-icon ${iconClasses.join(' ')}" aria-hidden="true">${shape && icon(shape)}</i>` : nothing}${host.t(text)}
      </button>`
    })
  }
}
