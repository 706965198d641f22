/** What `parseContent` returns. Titles, paragraphs and every `html` are escaped HTML; other strings are plain text. */

export interface Link {
  href: string
  label: string
  title?: string
  target?: string
  role?: string
}

export interface Image {
  url: string
  alt: string
  caption: string
  /** `content`, unless the author gave another, such as `banner`, `background` or `gallery`. */
  role: string
  /** Where the image links to. */
  href?: string
  width?: number
  height?: number
}

export interface Video {
  url: string
  alt: string
  caption: string
  poster?: string
}

export interface Icon {
  url?: string
  name?: string
  /** A drawing with nothing in it that runs or loads. */
  svg?: string
  alt: string
  href?: string
}

export interface CodeBlock {
  language: string
  code: string
}

export interface Table {
  /** Whether the first row holds headers. */
  header: boolean
  /** Each cell's HTML. */
  rows: string[][]
}

export type ListStyle = 'bullet' | 'ordered' | 'task'

export interface List {
  style: ListStyle
  items: ListItem[]
}

export interface ListItem extends Body {
  checked?: boolean
}

/** Content sorted by kind. */
export interface Body {
  paragraphs: string[]
  links: Link[]
  images: Image[]
  videos: Video[]
  icons: Icon[]
  lists: List[]
  quotes: Body[]
  /** Headings that are no pretitle, title or subtitle. */
  headings: string[]
  /** Tagged JSON blocks by tag. One that does not parse is kept as its text. */
  data: Record<string, unknown>
  codeBlocks: CodeBlock[]
  tables: Table[]
}

export interface Group extends Body {
  pretitle: string
  title: string
  subtitle: string
  banner: Image | null
}

export interface HeadingElement {
  type: 'heading'
  level: number
  html: string
  text: string
}

export interface ParagraphElement {
  type: 'paragraph'
  html: string
  text: string
}

export interface ListElement {
  type: 'list'
  style: ListStyle
  start?: number
  items: { checked?: boolean; children: ContentElement[] }[]
}

export interface DataElement {
  type: 'data'
  tag: string
  value: unknown
  /** Why `value` is the block's text and not its JSON. */
  error?: string
}

export type ContentElement =
  | HeadingElement
  | ParagraphElement
  | ListElement
  | DataElement
  | ({ type: 'link' } & Link)
  | ({ type: 'image' } & Image)
  | ({ type: 'video' } & Video)
  | ({ type: 'icon' } & Icon)
  | ({ type: 'codeBlock' } & CodeBlock)
  | ({ type: 'table' } & Table)
  | { type: 'quote'; children: ContentElement[] }
  | { type: 'divider' }

export type ElementOf<Type extends ContentElement['type']> = Extract<ContentElement, { type: Type }>

export interface NearestHeading {
  level: number
  /** At most 200 characters; `sequence[position]` has all of it. */
  text: string
  position: number
}

export type Placed<Element = ContentElement> = Element & {
  /** The index in `sequence`. */
  position: number
  /** The last heading before the element. */
  heading: NearestHeading | null
}

export interface ByType {
  headings: Placed<HeadingElement>[]
  paragraphs: Placed<ParagraphElement>[]
  links: Placed<ElementOf<'link'>>[]
  images: Placed<ElementOf<'image'>>[]
  videos: Placed<ElementOf<'video'>>[]
  icons: Placed<ElementOf<'icon'>>[]
  lists: Placed<ListElement>[]
  quotes: Placed<ElementOf<'quote'>>[]
  data: Placed<DataElement>[]
  codeBlocks: Placed<ElementOf<'codeBlock'>>[]
  tables: Placed<ElementOf<'table'>>[]
  dividers: Placed<ElementOf<'divider'>>[]
  getHeadingsByLevel(level: number): Placed<HeadingElement>[]
  /** What stands under the matching headings, each up to the next heading that is at least as important. */
  getElementsByHeading(match: string | RegExp | ((heading: Placed<HeadingElement>) => boolean)): Placed[]
}

export interface ParsedContent extends Group {
  items: Group[]
  sequence: ContentElement[]
  byType: ByType
  /** The document as it was given. */
  raw: unknown
}
