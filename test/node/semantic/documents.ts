const inline = (piece) => (typeof piece === 'string' ? { type: 'text', text: piece } : piece)

export const doc = (...content) => ({ type: 'doc', content })
export const p = (...content) => ({ type: 'paragraph', content: content.map(inline) })
export const h = (level, ...content) => ({ type: 'heading', attrs: { level }, content: content.map(inline) })
export const marked = (text, type, attrs?) => ({ type: 'text', text, marks: [{ type, ...(attrs && { attrs }) }] })
export const link = (text, href) => marked(text, 'link', { href })
export const image = (src, attrs = {}) => ({ type: 'image', attrs: { src, ...attrs } })
export const code = (attrs, text) => ({ type: 'codeBlock', attrs, content: [inline(text)] })
export const quote = (...content) => ({ type: 'blockquote', content })
export const rule = { type: 'horizontalRule' }
export const list = (...items) => ({
  type: 'bulletList',
  content: items.map((item) => ({ type: 'listItem', content: [item].flat() })),
})
