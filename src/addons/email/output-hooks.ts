import { createComponentHook, Html, type BlockConfig, type FieldValues, type HtmlNode } from '../../core.js'
import { fitWidths } from './fit-widths.js'
import { inlineTextStyles, withoutStageSheet } from './rich-text.js'
import { defaultWidth } from './shared-parts.js'

export const fitHook = 'email-fit-widths'
export const textHook = 'email-inline-text-styles'
export const omitSheetHook = 'email-omit-stage-sheet'
export const omitUnfinishedHook = 'email-omit-unfinished'
export const buttonShapeHook = 'email-button-shape'
export const unnestShapesHook = 'email-unnest-shapes'

const settingsOf = (config: BlockConfig): FieldValues['output'] =>
  (config.document as { fields: FieldValues }).fields.output

/** Bold letters average a little over 0.6 em; those of East Asian scripts and emoji take a whole one. */
function labelWidth(label: string, size: number): number {
  return size * [...label].reduce((ems, letter) => ems + (letter < '\u2e80' ? 0.62 : 1), 0)
}

/** The words of the button's link as they are written there, code and all, made unable to end a comment. */
function writtenLabel(html: string): string {
  const wordsOf = (node: HtmlNode, inLink = false): string => {
    if (node.type === 'text') return inLink ? html.slice(node.start, node.end) : ''
    if (node.type !== 'element') return ''
    return node.name === 'br' ? ' ' : node.children.map((child) => wordsOf(child, inLink || node.name === 'a')).join('')
  }
  const words = Html.parse(html).map((node) => wordsOf(node))
  return Html.splitMergeTags(words.join(''))
    .map((piece, index) =>
      index % 2 ? piece.replace(/(?<=--!?)>/g, '&gt;') : piece.replace(/[<>]/g, Html.escapeText).replace(/\s+/g, ' '),
    )
    .join('')
    .trim()
}

/** The shape gets its label here and not in the template, so that typing changes nothing else on the stage. */
function labelShape(html: string, { content, fields: { output } }: BlockConfig): string {
  const label = Html.plainText(content.text ?? '')
  const labelled = html.replace('</center>', () => `${writtenLabel(html)}</center>`)
  if (output.fullWidth) return labelled
  const width = Math.ceil(labelWidth(label, Number(output.size) || 16)) + 52
  return labelled.replace(/(?<=style="width: )[\d.]+/, String(width))
}

const buttonShape = /<!--\[if mso\]><v:roundrect [^]*?<!--\[if !mso\]><!-->(<table [^]*?<\/table>)<!--<!\[endif\]-->/g

/** Outlook misplaces a VML shape inside another, so over a background image it gets the plain button. */
function unnestShapes(html: string, { fields }: BlockConfig): string {
  return fields.output.image ? html.replace(buttonShape, '$1') : html
}

export function createOutputHooks(): void {
  const hooks: Record<string, (html: string, config: BlockConfig) => string> = {
    [fitHook]: (html, config) => fitWidths(html, Number(settingsOf(config).width) || defaultWidth),
    [textHook]: (html, config) => inlineTextStyles(html, settingsOf(config)),
    [omitUnfinishedHook]: (html) => (/^(?:<[^>]*>){3}<div class="email-notice"/.test(html) ? '' : html),
    [omitSheetHook]: withoutStageSheet,
    [buttonShapeHook]: labelShape,
    [unnestShapesHook]: unnestShapes,
  }
  for (const [name, markup] of Object.entries(hooks)) createComponentHook(name, 'Local', { markup })
}
