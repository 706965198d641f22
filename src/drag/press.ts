import { toPagePoint } from './frame-geometry.js'
import { PointerDrag } from './pointer-drag.js'
import type { DragOptions, Drop, Point } from './types.js'

/** How far a pointer travels before its press is a drag, and a finger before its press is a swipe, in pixels. */
const dragDistance = 4
const swipeDistance = 10
/** How long a finger rests before its press is a drag, in milliseconds: less than the system's long press. */
const holdTime = 300

/** A press belongs to the first that asks for it: of nested lists, the innermost. */
const claimed = new WeakSet<Event>()

const prevent = (event: Event): void => event.preventDefault()

function swallow(event: Event): void {
  event.preventDefault()
  event.stopImmediatePropagation()
}

/** By node type, since a frame's elements are no instances of this window's `Element`. */
function elementsUnder(event: Event): HTMLElement[] {
  return event.composedPath().filter((target): target is HTMLElement => (target as Node).nodeType === 1)
}

/** `touch-action` is not inherited, but holds for all inside an element up to the next one that scrolls. */
function swipeScrolls(event: PointerEvent): boolean {
  for (const element of elementsUnder(event)) {
    const { touchAction, overflow } = getComputedStyle(element)
    if (touchAction === 'none') return false
    if (/auto|scroll/.test(overflow)) break
  }
  return true
}

class Press {
  /** A drag that is `over` keeps listening until the pointer is released, to swallow the click. */
  private state: 'pressed' | 'dragging' | 'over' = 'pressed'
  private readonly listening = new AbortController()
  private readonly touch: boolean
  private readonly mustHold: boolean
  private readonly origin: Point
  private point: Point
  private copying = false
  private drag?: PointerDrag
  private holdTimer?: number
  private blurTimer?: number

  constructor(
    private readonly down: PointerEvent,
    private readonly options: DragOptions,
  ) {
    const [pressed] = elementsUnder(down)
    const source = options.frames.find((frame) => frame.contentDocument === pressed?.ownerDocument)
    this.origin = this.point = this.locate(down, source)
    this.touch = down.pointerType === 'touch'
    this.mustHold = Boolean(options.delay) || (this.touch && swipeScrolls(down))
    if (this.touch || this.mustHold) this.holdTimer = window.setTimeout(() => this.start(), options.delay || holdTime)

    this.watchWindow(window)
    for (const frame of options.frames) if (frame.contentWindow) this.watchWindow(frame.contentWindow, frame)
    // Touch events go to the pressed element even once it has left the document, and then to nothing else.
    if (pressed) this.keepTouch(pressed)
  }

  /** Ends any drag, and stops listening. */
  close(): void {
    this.listening.abort()
    clearTimeout(this.holdTimer)
    clearTimeout(this.blurTimer)
    this.finish()
  }

  private on<Type extends keyof DocumentEventMap>(
    target: EventTarget,
    type: Type,
    listener: (event: DocumentEventMap[Type]) => void,
  ): void {
    const { signal } = this.listening
    target.addEventListener(type, listener as EventListener, { capture: true, passive: false, signal })
  }

  private watchWindow(view: Window, frame?: HTMLIFrameElement): void {
    const own = (listener: (event: PointerEvent) => void) => (event: PointerEvent) => {
      if (event.pointerId !== this.down.pointerId) return
      this.readAlt(event)
      listener(event)
    }
    const move = own((event) => {
      // The button came up where no window of ours could hear it.
      if (event.buttons === 0 && !this.touch) this.close()
      else this.move(this.locate(event, frame))
    })
    const release = own((event) => this.release(this.locate(event, frame)))
    const cancel = own(() => this.close())
    this.on(view, 'pointermove', move)
    this.on(view, 'pointerup', release)
    this.on(view, 'pointercancel', cancel)
    // A second finger turns a press into a pinch, but does not disturb a drag.
    this.on(view, 'pointerdown', (event) => {
      if (event.isPrimary || this.state !== 'dragging') this.close()
    })
    this.on(view, 'keydown', (event) => {
      if (event.key !== 'Escape' || this.state === 'pressed') return
      swallow(event)
      this.finish()
    })
    this.on(view, 'click', (event) => {
      if (this.state !== 'pressed') swallow(event)
    })
    this.on(view, 'contextmenu', (event) => (this.touch || this.state !== 'pressed' ? swallow(event) : this.close()))
    this.on(view, 'dragstart', prevent)
    this.watchAlt(view)
    this.keepTouch(view)
    this.watchSelection(view)
    this.watchFocus(view)
  }

  private readAlt({ altKey }: PointerEvent | KeyboardEvent): void {
    this.copying = altKey && this.options.copyable === true
  }

  private watchAlt(view: Window): void {
    for (const type of ['keydown', 'keyup'] as const) {
      this.on(view, type, (event) => {
        if (event.key !== 'Alt' || !this.drag) return
        // Alt alone would give the focus to the browser's menu.
        prevent(event)
        this.readAlt(event)
        this.move(this.point)
      })
    }
  }

  private keepTouch(target: EventTarget): void {
    for (const type of ['touchmove', 'touchend'] as const) {
      this.on(target, type, (event) => {
        if (this.state !== 'pressed' && event.cancelable) prevent(event)
      })
    }
  }

  private watchSelection(view: Window): void {
    // A click in editable text must still place the caret, so a selection that starts there is undone instead.
    this.on(view, 'selectstart', (event) => {
      if (this.state !== 'pressed' || !elementsUnder(event)[0]?.matches(':read-write')) prevent(event)
    })
    this.on(view, 'selectionchange', () => {
      const selection = view.getSelection()
      if (this.state !== 'pressed' && selection?.type === 'Range') selection.removeAllRanges()
    })
  }

  /** Focus that passes between the page and a frame blurs one window too, but the other gains it at once. */
  private watchFocus(view: Window): void {
    this.on(view, 'focus', () => clearTimeout(this.blurTimer))
    this.on(view, 'blur', (event) => {
      if (event.target !== view) return
      clearTimeout(this.blurTimer)
      this.blurTimer = window.setTimeout(() => (this.state === 'pressed' ? this.close() : this.finish()))
    })
  }

  private locate({ clientX: x, clientY: y }: PointerEvent, frame?: HTMLIFrameElement): Point {
    return frame ? toPagePoint(frame, { x, y }) : { x, y }
  }

  private move(point: Point): Drop | undefined {
    this.point = point
    if (this.state === 'pressed') {
      const distance = Math.hypot(point.x - this.origin.x, point.y - this.origin.y)
      if (this.mustHold && distance > swipeDistance) this.close()
      else if (!this.mustHold && distance > (this.options.distance ?? dragDistance)) return this.start()
    }
    return this.drag?.moveTo(point, this.copying)
  }

  private start(): Drop | undefined {
    clearTimeout(this.holdTimer)
    this.state = 'dragging'
    this.options.onStart()
    if (this.listening.signal.aborted) return undefined
    this.drag = new PointerDrag(this.options, this.point, this.touch, () => this.close())
    return this.drag.moveTo(this.point, this.copying)
  }

  private release(point: Point): void {
    let drop: Drop | undefined
    let outside = false
    try {
      drop = this.move(point)
      outside = !drop
    } finally {
      // The click follows in this same task.
      if (this.state === 'pressed') this.close()
      else setTimeout(() => this.close())
      this.finish(drop, outside)
    }
  }

  private finish(drop?: Drop, outside = false): void {
    if (this.state !== 'dragging') return
    this.state = 'over'
    this.drag?.stop()
    this.drag = undefined
    if (drop?.zone.refusal) this.options.onEnd(undefined, drop.zone.refusal)
    else this.options.onEnd(drop, undefined, outside)
  }
}

/**
 * Call it while a `pointerdown` is being dispatched in the page, a shadow root or one of `options.frames`.
 * A mouse or pen starts a drag by moving. A finger does so by resting, or by moving where `touch-action` is `none`.
 * Any other press stays a click or a swipe. Returns a function that cancels, and is safe to call at any time.
 */
export function watchPress(event: PointerEvent, options: DragOptions): () => void {
  const secondFinger = event.pointerType === 'touch' && !event.isPrimary
  if (event.button !== 0 || secondFinger || claimed.has(event)) return () => {}
  claimed.add(event)
  const press = new Press(event, options)
  return () => press.close()
}
