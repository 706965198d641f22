import type { ReactiveController, ReactiveElement } from 'lit'
import type { Command, Outcome } from '../../document/commands.js'
import type { EditorState, Request, StateUpdate } from './editor-state.js'
import { emit, linkEvent, type LinkDetail } from './events.js'

/** Connects an element to the editor around it, through DOM events alone. */
export class EditorLink implements ReactiveController {
  /** Undefined outside an editor. */
  state: EditorState | undefined
  private unsubscribe: (() => void) | undefined

  /** `onUpdate` returns whether the host must render again. It also gets a `load` on connecting. */
  constructor(
    private readonly host: ReactiveElement,
    private readonly onUpdate: (update: StateUpdate) => boolean,
  ) {
    host.addController(this)
  }

  hostConnected(): void {
    const detail: LinkDetail = { kind: 'connect' }
    emit(this.host, linkEvent, detail)
    this.state = detail.state
    const receive = (update: StateUpdate): void => {
      if (this.onUpdate(update)) this.host.requestUpdate()
    }
    this.unsubscribe = this.state?.subscribe(receive)
    receive({ topic: 'load' })
  }

  hostDisconnected(): void {
    this.unsubscribe?.()
  }

  /** The editor itself tells the person about a refusal. */
  send(command: Command): Outcome {
    const detail: LinkDetail = { kind: 'command', command }
    emit(this.host, linkEvent, detail)
    return detail.outcome ?? { changed: false }
  }

  request(request: Request): void {
    emit(this.host, linkEvent, { kind: 'request', request })
  }
}
