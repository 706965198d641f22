import type { IconNode } from 'lucide'
import type { InputRule } from 'prosemirror-inputrules'
import type { Attrs, Mark, MarkSpec, Node, NodeSpec, Schema } from 'prosemirror-model'
import type { Command, EditorState, Plugin } from 'prosemirror-state'
import type { NodeViewConstructor } from 'prosemirror-view'
import type { CodeGuard } from '../html/code-guard.js'
import type { MergeTagsConfig } from '../registry/definitions.js'

/** An element of parsed HTML. Values are decoded. */
export interface ElementFacts {
  /** Lower case. */
  readonly tag: string
  /** What a reader sees in it, on one line. */
  readonly text: string
  attribute(name: string): string | undefined
  style(property: string): string | undefined
}

/** An element to write. A value of null leaves that attribute or declaration out. */
export interface ElementShape {
  tag: string
  attributes?: Readonly<Record<string, string | null>>
  styles?: Readonly<Record<string, string | null>>
  /** What stands inside the element of a node that has no content of its own. It is escaped. */
  text?: string
}

/** The one definition from which a node or a mark is read, written and drawn. It uses no DOM. */
export interface HtmlForm {
  /** These pass the sanitiser. */
  tags: readonly string[]
  /** Attributes that must pass the sanitiser, besides the usual ones and `data-*`. */
  attributes?: readonly string[]
  /** The attrs of an element with one of the `tags`, or false if it is not of this format after all. */
  read?(element: ElementFacts): Attrs | false
  /** For an element that came from HTML, only what an edit changes in this shape is rewritten. */
  write(attrs: Attrs): ElementShape
  /** For a mark in pasted HTML: whether an element's style turns it on or off. Undefined leaves it to the tag. */
  styled?(element: ElementFacts): boolean | undefined
}

/** Attrs that an extension adds to the nodes of others. */
export interface SharedAttrs {
  nodes: readonly string[]
  attrs: NonNullable<NodeSpec['attrs']>
  read(element: ElementFacts): Attrs
  write(attrs: Attrs): Omit<ElementShape, 'tag'>
}

/** A button that opens a list of further buttons. It is active when one of them is. */
export interface MenuPanel {
  kind: 'menu'
  buttons: readonly TextButton[]
}

/** Swatches and an input for any colour. */
export interface ColourPanel {
  kind: 'colours'
  current(state: EditorState): string | undefined
  /** Null takes the colour away. */
  set(colour: string | null): Command
}

/** Text inputs and an Apply button. When the command does not apply, the form stays open and shows `refusal`. */
export interface FormPanel {
  kind: 'form'
  fields: readonly { name: string; label: string; placeholder?: string }[]
  values?(state: EditorState): Readonly<Record<string, string>>
  submit(values: Readonly<Record<string, string>>): Command
  refusal?: string
}

/** What a button opens beside the toolbar. */
export type Panel = 'link' | 'characters' | 'mergeTags' | MenuPanel | ColourPanel | FormPanel

/** Turns each match of `find` in pasted text into a node, or gives it a mark. Undefined leaves it as it is. */
export interface PasteRule {
  find: RegExp
  replace(match: RegExpExecArray, schema: Schema): Node | Mark | undefined
}

export interface TextButton {
  /** What `data-toolbar` calls it. */
  name: string
  /** In English; the toolbar translates it. */
  label: string
  /** SVG shapes in a 24 by 24 box, as `[tag, attributes]`. Without any, the label shows. */
  icon?: IconNode
  /** Shown in every region that the format suits, even one whose `data-toolbar` does not list it. */
  always?: boolean
  /** A key as ProseMirror names it, such as `Mod-b`. It works wherever the button is allowed. */
  shortcut?: string
  /** A command, or the panel to open. */
  action: Command | Panel
  /** Makes the button a toggle. */
  isActive?(state: EditorState): boolean
}

/** What an element's tag and `data-toolbar` say about the text in it. */
export interface Region {
  readonly tag: string
  /** An inline region never gains a block element. */
  readonly inline: boolean
  /** Its own list of buttons, if it has one. */
  readonly toolbar: string | undefined
  /** The extensions that an author can apply here. What the HTML has of the others is kept all the same. */
  readonly extensions: readonly TextExtension[]
  /** The toolbar, in groups. */
  readonly buttons: readonly (readonly TextButton[])[]
  /** Those of the document's template. */
  readonly mergeTags?: MergeTagsConfig
  /** @internal */
  readonly guard: CodeGuard
}

/** A node, a mark or a behaviour. Its node or mark has the extension's name in the schema. */
export interface TextExtension {
  name: string
  node?: NodeSpec
  mark?: MarkSpec
  html?: HtmlForm
  shared?: SharedAttrs
  /** Whether the format makes sense in such a region. By default it does. */
  suits?(region: Pick<Region, 'tag' | 'inline'>): boolean
  commands?: Readonly<Record<string, (...values: never[]) => Command>>
  /** The keys of an earlier extension are tried first, and all of them before the standard keys. */
  keys?: Readonly<Record<string, Command>>
  inputRules?: readonly InputRule[]
  pasteRules?: readonly PasteRule[]
  plugins?(schema: Schema): readonly Plugin[]
  nodeView?: NodeViewConstructor
  /** For the elements that it draws while a text is edited. */
  css?: string
  /** An extension that has buttons is off in a region whose `data-toolbar` lists none of them. */
  buttons?: readonly TextButton[]
}
