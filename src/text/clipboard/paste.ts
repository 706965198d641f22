import { Fragment, Slice, type Node } from 'prosemirror-model'
import { TextSelection, type Command, type EditorState } from 'prosemirror-state'
import { regionOf } from '../region.js'
import { ownBlocks, textOfSlice } from './copy.js'
import { fit, takesTables } from './fit.js'
import { blocksOfHtml, blocksOfText, insertBlocks } from './insert.js'
import { applyPasteRule, tableOfLines } from './pasted-text.js'

export interface PasteOptions {
  /** Leaves out the formats. */
  asText?: boolean
  /** Is offered the content first, and returns whether it took it. */
  offer?(slice: Slice): boolean
}

const address = /^(?:https?:\/\/|mailto:|www\.)\S+$/i
const spreadsheet = /Excel\.Sheet|data-sheets-|google-sheets-html|<table[^<>]*cellspacing="0" border="0">\s*<colgroup/

function blocksOfLines(state: EditorState, text: string, asText: boolean): Node[] {
  const lines = text.replace(/(?<=.)\n$/, '')
  const table = !asText && takesTables(state) && tableOfLines(state.schema, lines.split('\n'))
  if (table) return [table]
  // One empty line only says that a paragraph ends.
  return lines ? blocksOfText(state, regionOf(state).inline ? lines : lines.replace(/(?<=.)\n[ \t]*\n/g, '\n')) : []
}

/** HTML cannot say that copied words start or end with a space, but the text beside it does. */
function withOuterSpaces(blocks: Node[], text: string): Node[] {
  const [only, another] = blocks
  if (another || only?.type.name !== 'paragraph') return blocks
  const space = (isMissing: boolean): Node[] => (isMissing ? [only.type.schema.text(' ')] : [])
  const words = only.textContent
  const before = space(text.startsWith(' ') && !/^\s/.test(words))
  const after = space(text.endsWith(' ') && !/\s$/.test(words))
  return [only.copy(Fragment.fromArray([...before, ...only.children, ...after]))]
}

/** The command that links the selected words, if an address is pasted over words that are not one themselves. */
function linking(state: EditorState, text: string): Command | undefined {
  const { selection, doc } = state
  if (!address.test(text) || !(selection instanceof TextSelection)) return undefined
  const words = doc.textBetween(selection.from, selection.to).trim()
  const setLink = regionOf(state).extensions.find(({ name }) => name === 'link')?.commands?.setLink
  return words && !address.test(words) ? setLink?.(text.replace(/^www\./i, 'https://$&') as never) : undefined
}

/** Puts what a clipboard or a drop holds in place of the selection. It needs no DOM. */
export function paste(data: Pick<DataTransfer, 'getData'>, { asText = false, offer }: PasteOptions = {}): Command {
  return (state, dispatch) => {
    const text = (data.getData('text/plain') || data.getData('text/uri-list')).replace(/\r\n?/g, '\n')
    const html = data.getData('text/html')
    if (state.selection.$from.parent.type.spec.code) {
      const code = text || textOfSlice({ content: Fragment.fromArray(blocksOfHtml(state, html)) })
      if (code) dispatch?.(state.tr.insertText(code))
      return code !== ''
    }
    if (!asText && linking(state, text.trim())?.(state, dispatch)) return true

    const own = asText ? undefined : ownBlocks(state.schema, data, text, regionOf(state).guard)
    const isOneCell = /^[^\t\n]+\n?$/.test(text) && spreadsheet.test(html)
    let foreign = own || isOneCell || (asText && text) ? [] : withOuterSpaces(blocksOfHtml(state, html), text)
    // A picture that the region refuses may have come with words.
    const showsNothing = !foreign.some((block) => block.textContent) && fit(state, foreign, false).length === 0
    if (!own && showsNothing) foreign = blocksOfLines(state, text, asText)
    for (const rule of asText ? [] : regionOf(state).extensions.flatMap((extension) => extension.pasteRules ?? [])) {
      foreign = foreign.flatMap((block) => applyPasteRule(block, rule))
    }
    const blocks = own ?? foreign
    if (offer?.(new Slice(Fragment.fromArray(fit(state, blocks, false)), 0, 0))) return true
    if (blocks.length > 0) dispatch?.(insertBlocks(state, blocks, !own))
    return blocks.length > 0
  }
}
