import { createPasteHandler } from '../../../core.js'
import { jsonToBlocks } from '../document/json-to-document.js'
import { readPasted } from './read-pasted.js'

/** Makes blocks of Markdown, prose and web content that is pasted outside a text or dropped as a file. */
export function createConvertPasteHandler(): void {
  createPasteHandler({
    name: 'convert',
    blocks(pasted, { template }) {
      const json = readPasted(pasted)
      return json && jsonToBlocks(json, template)
    },
  })
}
