/** In the coordinates of the top page's viewport. */
export interface Box {
  left: number
  top: number
  right: number
  bottom: number
}

export interface Point {
  x: number
  y: number
}

/** A row, a column, or rows that wrap. */
export type Axis = 'x' | 'y' | 'grid'

/** A list that a dragged thing can be dropped into. */
export interface DropZone {
  /** The same for the same list throughout a drag. */
  readonly key: string
  readonly label: string
  /** The key of the zone that holds the item which holds this zone. */
  readonly parent?: string
  /** The part of the zone that is on screen. */
  readonly box: Box
  /**
   * The items on screen, in order, each with its index in the whole list. The dragged item is among them.
   * An item's box is the whole of it, not only the part on screen.
   */
  readonly items: readonly { index: number; box: Box }[]
  /** The length of the whole list. */
  readonly length: number
  readonly rtl: boolean
  /** Left out, the layout is read from the boxes. */
  readonly axis?: Axis
  /** Its owner shows where the dragged thing would land, so it is neither lit nor given a line. */
  readonly plain?: boolean
  /** Why the zone will not take the dragged thing. Such a zone is not lit, and shows this under the pointer. */
  readonly refusal?: string
}

export interface Scroller {
  /** Where its `scroll` events fire, if that may be inside a shadow root. */
  readonly target?: EventTarget
  /** The area near whose edges the pointer makes it scroll. */
  box(): Box
  /** Returns whether it moved. */
  scrollBy(x: number, y: number): boolean
}

export interface Drop {
  zone: DropZone
  /** The gap before the item that has this index now; `zone.length` is the end. */
  gap: number
  /** Alt was held in a `copyable` drag. */
  copy?: boolean
}

export interface DragOptions {
  /** The element on whose behalf the drag runs: it gives the theme, the language and the open modal dialog. */
  readonly host: HTMLElement
  /** The text of the chip under the pointer. */
  readonly label: string
  /** Same-origin frames that the pointer may start in or pass over. */
  readonly frames: readonly HTMLIFrameElement[]
  /** Inner ones first. The page itself scrolls last. */
  readonly scrollers: readonly Scroller[]
  /** How long any pointer must rest before its press is a drag, in milliseconds. */
  readonly delay?: number
  /** How far a pointer must travel before its press is a drag, in pixels. */
  readonly distance?: number
  /** `false` leaves scrolling to the wheel. */
  readonly autoscroll?: boolean
  /** Asked after `onStart`. The element is shown in place of the chip's label, and is the owner's to move. */
  ghost?(): HTMLElement
  /** The point that counts, for a pointer that is at `point`. */
  constrain?(point: Point): Point
  /** After each move and scroll. Returns whether it changed the layout, so that `zones` must be asked again. */
  onMove?(point: Point, drop?: Drop): boolean
  /** Holding Alt makes the drag a copy. */
  readonly copyable?: boolean
  /** The zones on screen, outer ones first. Asked when the drag starts, after each scroll and when `copying` changes. */
  zones(copying: boolean): DropZone[]
  /** The press has become a drag. */
  onStart(): void
  /**
   * Called once for each `onStart`. No `drop` means that it was cancelled or let go elsewhere;
   * `refusal` is that of the zone it was let go over, and `outside` says that it was let go over none.
   */
  onEnd(drop?: Drop, refusal?: string, outside?: boolean): void
}

/** What the drag layer tells a `<cm-context>`. */
export interface ZoneView {
  zone?: DropZone
  /** The pointer is over it. */
  active: boolean
  /** Where the dragged thing would land: a box with no height or no width. */
  line?: Box
}
