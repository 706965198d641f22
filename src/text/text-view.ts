import { keymap } from 'prosemirror-keymap'
import { Plugin, Selection, type Command, type EditorState, type Transaction } from 'prosemirror-state'
import { EditorView } from 'prosemirror-view'
import type { TextRange, Typing } from '../document/commands.js'
import { blocksOfText, insertBlocks } from './clipboard/insert.js'
import { loadText, selectionAt } from './editing/load-text.js'
import { everything } from './editing/standard-keys.js'
import { adoptEditingStyles, layoutOf, mountedAttribute } from './editing/styles.js'
import { isTyping } from './editing/typing.js'
import type { Panel, Region, TextButton } from './extension.js'
import { builtInExtensions } from './extensions/built-in.js'
import { describeRegion } from './region.js'
import { readHtml, type ReadOptions } from './source/read-html.js'
import { richTextOf } from './source/spelling.js'
import { writeHtml } from './source/write-html.js'
import { createTextState, textSchema } from './text-state.js'

export interface TextOptions {
  html: string
  /** The accessible name. */
  label: string
  /** The region's `data-toolbar`. */
  toolbar?: string
  /** Called only when the HTML differs. */
  onChange(html: string, typing: Typing): void
  onUndo(): void
  onRedo(): void
  /** Escape was pressed. */
  onLeave(): void
}

/** A point is in the viewport of the element's own document. */
export type FocusTarget = 'end' | 'all' | TextRange | { x: number; y: number }

/** What a key in the text asks of the toolbar. */
export type ToolbarRequest = Panel | 'focus'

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

/** Rich text editing on an element of the content itself. It keeps no history: its owner does. */
export class TextView {
  readonly region: Region
  private readonly view: EditorView
  private readonly reading: ReadOptions
  private readonly cleanUps: (() => void)[]
  private readonly listeners = new Set<(request?: ToolbarRequest) => void>()
  private html: string
  private wasTyping = false

  constructor(
    element: HTMLElement,
    private readonly options: TextOptions,
  ) {
    const tag = element.localName
    const { display, whiteSpace } = (element.ownerDocument.defaultView ?? window).getComputedStyle(element)
    const attributes = {
      [mountedAttribute]: layoutOf(display),
      role: 'textbox',
      'aria-multiline': 'true',
      'aria-label': options.label,
    }
    this.html = options.html
    this.reading = { tag, keepsSpace: /^(pre|break-spaces)/.test(whiteSpace) }
    this.region = describeRegion(builtInExtensions, tag, options.toolbar)
    this.cleanUps = [
      rememberAttributes(element, [...Object.keys(attributes), 'contenteditable', 'translate']),
      adoptEditingStyles(element),
    ]
    this.view = new EditorView(
      { mount: element },
      {
        state: createTextState(readHtml(textSchema(), this.html, this.reading), this.region, this.hostPlugins()),
        attributes,
        nodeViews: Object.fromEntries(
          builtInExtensions.flatMap(({ name, nodeView }) => (nodeView ? [[name, nodeView]] : [])),
        ),
        dispatchTransaction: (transaction) => this.apply(transaction),
      },
    )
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
      // A post-process rewrites the HTML after each keystroke, and that must not end the undo step.
      if (range) this.wasTyping = false
      view.updateState(state.apply(loadText(state, readHtml(state.schema, html, this.reading), range)))
      this.notify()
    } else if (range) {
      view.dispatch(state.tr.setSelection(selectionAt(state, range)))
    }
  }

  /** Replaces the selection, as an undo step of its own. */
  insertText(text: string): void {
    this.run((state, dispatch) => {
      dispatch?.(insertBlocks(state, blocksOfText(state, text), true).setMeta('uiEvent', 'insert').scrollIntoView())
      return true
    })
  }

  /** Returns whether the command applied. */
  run(command: Command): boolean {
    return !this.view.isDestroyed && command(this.state, this.view.dispatch, this.view)
  }

  /** The listener is called when the text or the selection has changed, and with what a key asks of the toolbar. */
  subscribe(listener: (request?: ToolbarRequest) => void): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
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
    const position = this.view.posAtCoords({ left: at.x, top: at.y })?.pos ?? doc.content.size
    return selectionAt(this.state, { anchor: position, head: position })
  }

  private apply(transaction: Transaction): void {
    if (this.view.isDestroyed) return
    const before = this.state
    const after = before.apply(transaction)
    this.view.updateState(after)
    if (after.doc !== before.doc) {
      const typing = isTyping(transaction)
      const continues = typing && this.wasTyping
      const html = writeHtml(richTextOf(after))
      this.wasTyping = typing
      if (html !== this.html) {
        this.html = html
        this.options.onChange(html, { before: rangeOf(before), after: rangeOf(after), continues })
      }
    } else if (transaction.storedMarksSet || (!after.selection.eq(before.selection) && !this.view.composing)) {
      this.wasTyping = false
    }
    this.notify()
  }

  private notify(request?: ToolbarRequest): void {
    for (const listener of [...this.listeners]) listener(request)
  }

  private hostPlugins(): Plugin[] {
    const always = (act: () => void) => (): boolean => {
      act()
      return true
    }
    const travel = (direction: 'onUndo' | 'onRedo'): (() => boolean) =>
      always(() => {
        this.wasTyping = false
        this.options[direction]()
      })
    const shortcut = ({ shortcut: key, action }: TextButton): [string, Command][] =>
      key ? [[key, typeof action === 'string' ? always(() => this.notify(action)) : action]] : []
    const beforeinput = (_: EditorView, event: InputEvent): void => {
      if (!event.inputType.startsWith('history')) return
      event.preventDefault()
      travel(event.inputType === 'historyUndo' ? 'onUndo' : 'onRedo')()
    }
    return [
      keymap({
        ...Object.fromEntries(this.region.extensions.flatMap(({ buttons = [] }) => buttons.flatMap(shortcut))),
        'Mod-z': travel('onUndo'),
        'Mod-Shift-z': travel('onRedo'),
        'Mod-Shift-Z': travel('onRedo'),
        'Mod-y': travel('onRedo'),
        'Alt-F10': always(() => this.notify('focus')),
        Escape: always(() => this.options.onLeave()),
      }),
      new Plugin({ props: { handleDOMEvents: { beforeinput } } }),
    ]
  }
}

/** Takes over the element's children until the view is destroyed. */
export function mountText(element: HTMLElement, options: TextOptions): TextView {
  return new TextView(element, options)
}
