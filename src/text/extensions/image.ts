import { Image } from 'lucide'
import type { Node } from 'prosemirror-model'
import { NodeSelection, type Command, type EditorState } from 'prosemirror-state'
import { isSafeUrl } from '../../html/urls.js'
import type { TextExtension } from '../extension.js'
import { patchAttribute, sourceOf } from '../source/tags.js'

function selectedImage({ selection: { $from, from, to } }: EditorState): Node | undefined {
  return to === from + 1 && $from.nodeAfter?.type.name === 'image' ? $from.nodeAfter : undefined
}

/** Changes the selected image, or inserts one. Refuses an unsafe address. */
function setImage({ src: address, alt }: { src?: string; alt?: string } = {}): Command {
  return (state, dispatch) => {
    const src = String(address ?? '').trim()
    const { tr, selection, schema } = state
    if (!src || !isSafeUrl(src, 'src') || selection.$from.parent.type.spec.code) return false
    const existing = selectedImage(state)
    if (existing) {
      const old = sourceOf(existing)
      // A srcset would go on showing the old picture.
      const source =
        old && src !== existing.attrs.src ? { ...old, open: patchAttribute(old.open, 'srcset', () => null) } : old
      const keepsAlt = alt === undefined || alt === (existing.attrs.alt ?? '')
      tr.setNodeMarkup(selection.from, null, { ...existing.attrs, source, src, ...(!keepsAlt && { alt }) })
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
        values(state) {
          const attrs = selectedImage(state)?.attrs
          return { src: String(attrs?.src ?? ''), alt: String(attrs?.alt ?? '') }
        },
        submit: setImage,
        refusal: 'Enter the web address of an image.',
      },
    },
  ],
}
