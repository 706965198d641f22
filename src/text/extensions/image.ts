import { Image } from 'lucide'
import { NodeSelection, type Command, type EditorState } from 'prosemirror-state'
import { escapeAttribute } from '../../html/escape.js'
import { attributeValue, type HtmlElement } from '../../html/nodes.js'
import { parseHtml } from '../../html/parse.js'
import { isSafeUrl } from '../../html/urls.js'
import type { TextExtension } from '../extension.js'
import { patchAttribute, sourceOf } from '../source/tags.js'

export interface ImageValues {
  src?: string
  alt?: string
}

const tagBody = String.raw`(?:[^>"']|"[^"]*"|'[^']*')*>`
const imageTag = new RegExp(`<img${tagBody}`, 'i')
const sourceTags = new RegExp(`<source${tagBody}`, 'gi')

/** The values of the selected `<img>` or `<picture>`. */
export function selectedImage({ selection: { $from, from, to } }: EditorState): Required<ImageValues> | undefined {
  const node = to === from + 1 ? $from.nodeAfter : null
  if (node?.type.name === 'image') return { src: String(node.attrs.src ?? ''), alt: String(node.attrs.alt ?? '') }
  const html = String(node?.attrs.html)
  const [tag] = (/^<picture/i.test(html) && imageTag.exec(html)) || []
  const element = tag && (parseHtml(tag)[0] as HtmlElement)
  return element ? { src: attributeValue(element, 'src') ?? '', alt: attributeValue(element, 'alt') ?? '' } : undefined
}

/** Changes the selected image, or inserts one. Refuses an unsafe address. */
export function setImage({ src: address, alt }: ImageValues = {}): Command {
  return (state, dispatch) => {
    const { tr, selection, schema } = state
    const old = selectedImage(state)
    const src = String(address ?? old?.src ?? '').trim()
    const replaces = src !== old?.src.trim()
    if ((replaces && (!src || !isSafeUrl(src, 'src'))) || selection.$from.parent.type.spec.code) return false
    const node = selection.$from.nodeAfter
    if (old && node) {
      const changes = { ...(replaces && { src }), ...(alt !== undefined && alt !== old.alt && { alt }) }
      // A srcset or a <source> would go on showing the old picture.
      const alone = (tag: string): string => (replaces ? patchAttribute(tag, 'srcset', () => null) : tag)
      const changed = (tag: string): string =>
        Object.entries(changes).reduce(
          (open, [name, value]) => patchAttribute(open, name, (_, quote) => escapeAttribute(value, quote)),
          alone(tag),
        )
      const source = sourceOf(node)
      const picture = node.attrs.html as string | undefined
      const attrs = picture
        ? { html: (replaces ? picture.replace(sourceTags, '') : picture).replace(imageTag, changed) }
        : { ...changes, source: source && { ...source, open: alone(source.open) } }
      tr.setNodeMarkup(selection.from, null, { ...node.attrs, ...attrs })
      tr.setSelection(NodeSelection.create(tr.doc, selection.from))
    } else {
      tr.replaceSelectionWith(schema.node('image', { src, alt: alt ?? '' }))
    }
    dispatch?.(tr.scrollIntoView())
    return true
  }
}

export const image: TextExtension = {
  name: 'image',
  node: { group: 'inline', inline: true, attrs: { src: { default: null }, alt: { default: null } } },
  html: {
    tags: ['img'],
    read: (element) => ({ src: element.attribute('src') ?? null, alt: element.attribute('alt') ?? null }),
    write: ({ src, alt }) => ({ tag: 'img', attributes: { src: src as string | null, alt: alt as string | null } }),
  },
  commands: { setImage },
  buttons: [
    {
      name: 'image',
      label: 'Image',
      icon: Image,
      isActive: (state) => selectedImage(state) !== undefined,
      action: {
        kind: 'form',
        fields: [
          { name: 'src', label: 'Image address', placeholder: 'https://' },
          { name: 'alt', label: 'Alt text', placeholder: 'What the image shows' },
        ],
        values: (state) => ({ src: '', alt: '', ...selectedImage(state) }),
        submit: setImage,
        refusal: 'Enter the web address of an image.',
      },
    },
  ],
}
