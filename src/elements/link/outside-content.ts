import { CmintError, messageOf } from '../../errors/cmint-error.js'
import { decodeBytes } from '../../html/decode-bytes.js'
import type { BlockInput } from '../../registry/data.js'
import type { Pasted } from '../../registry/definitions.js'
import { registry } from '../../registry/registry.js'
import { addAfterSelection, notify, type Actor } from './block-actions.js'

const largestFile = 10_000_000

/** Whether a paste handler could make something of a file. */
export function isTextFile({ name, type }: File): boolean {
  const isText = type.startsWith('text/') || /\.(?:md|markdown|txt|html?|json|adf)$/i.test(name)
  return isText && registry.pasteHandlers.size > 0
}

/** Lets the paste handlers make blocks after the selection. Returns whether one of them took what was pasted. */
export function addPasted(actor: Actor, pasted: Pasted): boolean {
  const { link } = actor
  const data = link.state?.document?.data
  if (!data) return false
  for (const handler of registry.pasteHandlers.all().reverse()) {
    let blocks: BlockInput[] | undefined
    try {
      blocks = handler.blocks(pasted, data)
    } catch (cause) {
      const text = cause instanceof CmintError ? cause.message : `${handler.name}: ${messageOf(cause)}`
      link.request({ type: 'notify', text })
      return true
    }
    if (!blocks?.length) continue
    addAfterSelection(actor, blocks)
    return true
  }
  return false
}

/** Each file's blocks follow the selection, in the files' order. */
export async function addTextFiles(actor: Actor, files: File[]): Promise<void> {
  const { link } = actor
  const reader = link.state?.document
  const after = link.state?.selected ?? null
  for (const file of after === null ? files : [...files].reverse()) {
    const { name } = file
    if (file.size > largestFile) {
      notify(actor, '{name} is larger than 10 MB.', { name })
      continue
    }
    const text = decodeBytes(await file.arrayBuffer())
    if (link.state?.document !== reader) return
    link.request({ type: 'select', id: after })
    if (!addPasted(actor, { text, html: '', fileName: name }))
      notify(actor, 'No blocks can be made of {name}.', { name })
  }
}
