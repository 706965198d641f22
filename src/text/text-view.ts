import { closeHistory } from 'prosemirror-history'
import type { Node } from 'prosemirror-model'
import { NodeSelection, Selection, type Command, type EditorState, type Transaction } from 'prosemirror-state'
import { EditorView } from 'prosemirror-view'
import type { TextRange, Typing } from '../document/commands.js'
import type { CodeGuard } from '../html/code-guard.js'
import { locating, type Locate } from '../html/locate.js'
import { restoreCode } from '../html/sanitize.js'
import { describeRegion } from './describe-region.js'
import { keptCode } from './editing/keep-code.js'
import { loadText, selectionAt } from './editing/load-text.js'
import { everything } from './editing/standard-keys.js'
import { adoptEditingStyles, layoutOf, mountedAttribute } from './editing/styles.js'
import { isTyping } from './editing/typing.js'
import type { Region, TextButton } from './extension.js'
import { hostPlugins } from './host-plugins.js'
import { keepsSpaceUnder } from './source/line.js'
import { readHtml, type ReadOptions } from './source/read-html.js'
import { richTextOf } from './source/spelling.js'
import { writeHtml } from './source/write-html.js'
import { allExtensions, textSchema } from './text-registry.js'
import { createTextState } from './text-state.js'

export interface TextOptions {
  html: string
  /** The accessible name. */
  label: string
  /** The region's `data-toolbar`. */
  toolbar?: string
  placeholder?: string
  /** For a template's text: what decides on its code, and its default HTML. */
  template?: { guard: CodeGuard; trusted: string }
  /** Where the text's images are shown from. */
  locate?: Locate
  readonly?: boolean
  /** Called only when the HTML differs. */
  onChange(html: string, typing: Typing): void
  /** An edit would have broken the developer's code, which was therefore kept whole. */
  onKeptCode?(): void
  /** Without these two, the view keeps a history of its own. */
  onUndo?(): void
  onRedo?(): void
  /** Escape was pressed. Without this, the key is left to the page. */
  onLeave?(): void
}

/** A point is in the viewport of the element's own document. */
export type FocusTarget = 'end' | 'all' | TextRange | { x: number; y: number } | { node: Element }

/** What a key asks for: a button's panel, or the focus in the toolbar or the bubble. */
export type ToolbarRequest = TextButton | 'toolbar' | 'bubble'

/** Returns true when it has met the request. */
type Listener = (request?: ToolbarRequest) => boolean | void

const rangeOf = ({ selection: { anchor, head } }: EditorState): TextRange => ({ anchor, head })

/** Returns what puts back the attributes that the view sets. */
function rememberAttributes(element: HTMLElement, names: readonly string[]): () => void {
  const values = names.map((name) => [name, element.getAttribute(name)] as const)
  const className = element.getAttribute('class')
  const classes = [...element.classList].join(' ')
  const restore = (name: string, value: string | null): void =>
    value === null ? element.removeAttribute(name) : element.setAttribute(name, value)
  return () => {
    for (const [name, value] of values) restore(name, value)
    // A setting may have changed the element's own classes in the meantime.
    const own = [...element.classList].filter((name) => !name.startsWith('ProseMirror')).join(' ')
    restore('class', own === classes ? className : own)
  }
}

/** Rich text editing on an element of the content itself. */
export class TextView {
  readonly region: Region
  private readonly view: EditorView
  private readonly reading: ReadOptions
  private readonly cleanUps: (() => void)[]
  private readonly listeners = new Set<Listener>()
  /** With a history of its own, undoing everything gives these bytes back. */
  private readonly original: { doc: Node; html: string } | undefined
  private html: string
  private wasTyping = false
  /** Whether the last transaction typed on after another that typed. */
  continuesTyping = false

  constructor(
    readonly element: HTMLElement,
    private readonly options: TextOptions,
  ) {
    const tag = element.localName
    const { display, whiteSpace } = (element.ownerDocument.defaultView ?? window).getComputedStyle(element)
    const attributes = {
      [mountedAttribute]: layoutOf(display),
      role: 'textbox',
      'aria-multiline': 'true',
      'aria-label': options.label,
      ...(options.placeholder && { 'aria-placeholder': options.placeholder }),
    }
    this.html = options.html
    const guard = options.template?.guard.within(options.template.trusted)
    this.reading = { tag, keepsSpace: keepsSpaceUnder(whiteSpace), guard }
    this.region = describeRegion(tag, options.toolbar, guard)
    this.cleanUps = [
      rememberAttributes(element, [...Object.keys(attributes), 'contenteditable', 'translate']),
      adoptEditingStyles(element, allExtensions()),
    ]
    this.view = locating(
      options.locate,
      () =>
        new EditorView(
          { mount: element },
          {
            state: createTextState(
              readHtml(textSchema(), this.html, this.reading),
              this.region,
              hostPlugins(this, options),
            ),
            attributes: () => ({ ...attributes, 'aria-label': options.label }),
            editable: () => this.editable,
            nodeViews: Object.fromEntries(
              allExtensions().flatMap(({ name, nodeView }) => (nodeView ? [[name, nodeView]] : [])),
            ),
            dispatchTransaction: (transaction) => this.apply(transaction),
          },
        ),
    )
    // The view also redraws by itself, after the browser has changed its DOM.
    const draw = this.view.updateState.bind(this.view)
    this.view.updateState = (state) => locating(options.locate, () => draw(state))
    this.original = options.onUndo ? undefined : { doc: this.state.doc, html: this.html }
  }

  get editable(): boolean {
    return !this.options.readonly
  }

  /** Takes another name, or becomes read-only, and keeps the text, the selection and the history. */
  configure(options: Pick<TextOptions, 'label' | 'readonly'>): void {
    Object.assign(this.options, options)
    this.view.setProps({})
  }

  get state(): EditorState {
    return this.view.state
  }

  /** Without `at`, the selection stays as it is. */
  focus(at?: FocusTarget): void {
    const { view } = this
    if (view.isDestroyed) return
    if (at) view.dispatch(view.state.tr.setSelection(this.selectionFor(at)))
    // Firefox does not move the focus into a frame for one of its elements.
    view.dom.ownerDocument.defaultView?.focus()
    view.focus()
  }

  /** Shows HTML that changed elsewhere, without calling `onChange`. */
  setHtml(html: string, range?: TextRange): void {
    const { view, state } = this
    if (view.isDestroyed) return
    if (html !== this.html) {
      this.html = html
      this.continuesTyping = false
      // A post-process rewrites the HTML after each keystroke, and that must not end the undo step.
      if (range) this.endTyping()
      view.updateState(state.apply(loadText(state, readHtml(state.schema, html, this.reading), range)))
      this.notify()
    } else if (range) {
      view.dispatch(state.tr.setSelection(selectionAt(state, range)))
    }
  }

  /** What is typed next starts an undo step. */
  endTyping(): void {
    this.wasTyping = false
  }

  /** Returns whether the command applied. */
  run(command: Command): boolean {
    const dispatch = (transaction: Transaction): void => this.apply(closeHistory(transaction))
    return this.editable && !this.view.isDestroyed && command(this.state, dispatch, this.view)
  }

  /** Whether the command would apply. */
  can(command: Command): boolean {
    return this.editable && !this.view.isDestroyed && command(this.state, undefined, this.view)
  }

  /** The box around the selection, in the viewport of the element's own document. */
  selectionBox(): DOMRect {
    const { view } = this
    const { from, to, empty } = this.state.selection
    if (view.isDestroyed) return new DOMRect()
    if (empty) {
      const { left, top, bottom } = view.coordsAtPos(from)
      return new DOMRect(left, top, 0, bottom - top)
    }
    const range = this.element.ownerDocument.createRange()
    const [start, end] = [view.domAtPos(from), view.domAtPos(to)]
    range.setStart(start.node, start.offset)
    range.setEnd(end.node, end.offset)
    return range.getBoundingClientRect()
  }

  /** The listener is called when the text or the selection has changed, and with what a key asks for. */
  subscribe(listener: Listener): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  /** Returns whether a listener met the request. */
  notify(request?: ToolbarRequest): boolean {
    return [...this.listeners].map((listener) => listener(request)).includes(true)
  }

  /** Leaves the element empty, with its own attributes. Safe to call twice. */
  destroy(): void {
    this.listeners.clear()
    this.view.destroy()
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp()
  }

  private selectionFor(at: FocusTarget): Selection {
    const { doc } = this.state
    if (at === 'all') return everything(doc)
    if (at === 'end') return Selection.atEnd(doc)
    if ('anchor' in at) return selectionAt(this.state, at)
    if ('node' in at) {
      const $at = doc.resolve(this.view.posAtDOM(at.node, 0))
      return $at.nodeAfter?.isAtom && !$at.nodeAfter.isText ? new NodeSelection($at) : Selection.near($at)
    }
    const position = this.view.posAtCoords({ left: at.x, top: at.y })?.pos ?? doc.content.size
    return selectionAt(this.state, { anchor: position, head: position })
  }

  private htmlOf(state: EditorState): string {
    const { template } = this.options
    const html = writeHtml(richTextOf(state))
    return template ? restoreCode(html, template.trusted, template.guard) : html
  }

  private apply(transaction: Transaction): void {
    if (this.view.isDestroyed) return
    const before = this.state
    const startsStep = this.original && transaction.docChanged && !this.wasTyping && isTyping(transaction)
    const { state: after, transactions } = before.applyTransaction(
      startsStep && !this.view.composing ? closeHistory(transaction) : transaction,
    )
    this.continuesTyping = this.wasTyping && transaction.docChanged && isTyping(transaction)
    this.view.updateState(after)
    if (after.doc !== before.doc) {
      const typing = isTyping(transaction)
      const continues = typing && this.wasTyping
      const html = this.original?.doc.eq(after.doc) ? this.original.html : this.htmlOf(after)
      if (transactions.some((change) => change.getMeta(keptCode))) this.options.onKeptCode?.()
      this.wasTyping = typing
      if (html !== this.html) {
        this.html = html
        this.options.onChange(html, { before: rangeOf(before), after: rangeOf(after), continues })
      }
    } else if (transaction.storedMarksSet || (!after.selection.eq(before.selection) && !this.view.composing)) {
      this.endTyping()
    }
    this.notify()
  }
}

/** Takes over the element's children until the view is destroyed. */
export function mountText(element: HTMLElement, options: TextOptions): TextView {
  return new TextView(element, options)
}
