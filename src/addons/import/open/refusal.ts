/** Why a file is not opened: the limits, and the kinds of file that are known not to be HTML. */
import { CmintError } from '../../../core.js'

export const limits = { pageMegabytes: 10, emailMegabytes: 25, folderMegabytes: 100, files: 5000 } as const

interface Reason {
  text: string
  values: Record<string, string | number>
}

/** Its message is in English. An element translates its `reason`. */
export class Refusal extends CmintError {
  constructor(
    readonly reason: Reason,
    code: 'limit' | 'invalid-template' | 'load-failed' = 'invalid-template',
  ) {
    super(
      code,
      reason.text.replace(/\{(\w+)\}/g, (_slot, key: string) => String(reason.values[key])),
    )
  }
}

export function refuseLarger(name: string, size: number, max: number): void {
  if (size <= max * 2 ** 20) return
  throw new Refusal({ text: '{name} is larger than the limit of {max} MB.', values: { name, max } }, 'limit')
}

export function refuseMore(name: string, count: number): void {
  const max = limits.files
  if (count <= max) return
  throw new Refusal({ text: '{name} has more files than the limit of {max}.', values: { name, max } }, 'limit')
}

export function foreignFile(name: string, kind: string): Refusal {
  return new Refusal({
    text: '{name} is in the format {kind}, not HTML. Export it as HTML, and open that.',
    values: { name, kind },
  })
}

/** By how a file starts, since its name may lie. */
const signatures = Object.entries({
  PDF: /^\s*%PDF-/,
  RTF: /^\s*\{\\rtf/,
  PostScript: /^%!PS/,
  Photoshop: /^8BPS/,
  PNG: /^\x89PNG/,
  JPEG: /^\xff\xd8\xff/,
  GIF: /^GIF8[79]a/,
  WebP: /^RIFF[^]{4}WEBP/,
  'Safari Web Archive': /^bplist0/,
  MJML: /^\s*<mjml[\s>]/i,
})

/** Formats whose first bytes are shared, or say nothing. */
const extensions = Object.entries({
  Word: /\.do[ct][xm]$/i,
  Excel: /\.xls[xm]$/i,
  PowerPoint: /\.pptx$/i,
  OpenDocument: /\.od[tsp]$/i,
  Pages: /\.pages$/i,
  EPUB: /\.epub$/i,
  Markdown: /\.(?:md|markdown)$/i,
  MJML: /\.mjml$/i,
  SVG: /\.svg$/i,
  JSON: /\.json$/i,
})

export const headOf = (bytes: Uint8Array): string =>
  String.fromCharCode(...bytes.subarray(0, 2048)).replace(/^\xef\xbb\xbf/, '')

/** Throws for a file that its name or its first bytes show to be of another format. The message calls it `name`. */
export function refuseForeign(path: string, bytes: Uint8Array, name = path): void {
  const head = headOf(bytes)
  if (head.startsWith('\xd0\xcf\x11\xe0')) {
    if (!/\.(?:msg|oft)$/i.test(path)) throw foreignFile(name, /\.do[ct]$/i.test(path) ? 'Word' : 'Microsoft Office')
    throw new Refusal({ text: '{name} is an Outlook message. Save it as .eml or as HTML.', values: { name } })
  }
  if (['Rar!', '7z\xbc\xaf', '\x1f\x8b'].some((start) => head.startsWith(start))) {
    throw new Refusal({
      text: '{name} is an archive, but not a zip. Unpack it, and open the folder.',
      values: { name },
    })
  }
  const [kind] = signatures.find(([, it]) => it.test(head)) ?? extensions.find(([, it]) => it.test(path)) ?? []
  if (kind) throw foreignFile(name, kind)
}
