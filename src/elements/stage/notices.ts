import { chipCss } from '../../html/build-dom.js'
import { escapeText } from '../../html/escape.js'

/** What the stage adds to the content: notices that must take up room in it, and hints for text regions. */
export const stageCss = `
${chipCss}
[data-cm-notice] {
  all: initial; display: flex; align-items: center; justify-content: center; box-sizing: border-box;
  min-width: 48px; min-height: 64px; margin: 4px; padding: 8px; border: 1px dashed #8a949e; border-radius: 6px;
  background: #f6f8f9; color: #4d5760; font: 13px/1.4 system-ui, sans-serif; text-align: center;
  cursor: default; user-select: none; -webkit-user-select: none;
}
[data-cm-notice='stage'] { min-height: 180px; font-size: 14px }
[data-cm-notice='problem'] { border-color: #b54708; background: #fffaeb; color: #7a2e0e }
[data-edit]:not(img) { cursor: text }
[data-edit]:not(img):empty::before { content: attr(data-placeholder) '\\a0\\a0\\a0'; opacity: 0.55 }
[data-cm-legible] * { font-size: inherit !important; line-height: inherit !important; background: none !important }
[data-cm-focus], body:focus { outline: none !important }
iframe, video, audio, select, input, textarea { pointer-events: none }
html { -webkit-touch-callout: none; -webkit-tap-highlight-color: transparent }
`

const childTags: Readonly<Record<string, string>> = {
  table: 'tr',
  tbody: 'tr',
  thead: 'tr',
  tfoot: 'tr',
  tr: 'td',
  ul: 'li',
  ol: 'li',
}

/** The tag that may stand inside `parent`. */
export function childTagOf(parent: Element | null): string {
  return (parent && Object.hasOwn(childTags, parent.localName) && childTags[parent.localName]) || 'div'
}

export function noticeHtml(kind: 'empty' | 'stage' | 'problem', text: string, tag: string): string {
  const notice = (name: string): string => `<${name} data-cm-notice="${kind}">${escapeText(text)}</${name}>`
  if (tag === 'tr') return `<tr><td colspan="99">${notice('div')}</td></tr>`
  if (tag === 'td' || tag === 'th') return `<${tag}>${notice('div')}</${tag}>`
  return notice(tag)
}
