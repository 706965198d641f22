import './stage-frames.js'
import { carrySections } from './carry-section.js'
import { defineImportElement } from './open/import-element.js'
import { offerReview } from './review/review.js'

export { annotate } from './annotate.js'
export { importHtml, type ImportOptions } from './import-html.js'
export { changesOf, type Change, type Changes, type ChangesOptions } from './versions/changes.js'
export type { Note } from './versions/notes.js'
export { rebase, type Rebased } from './versions/rebase.js'
export { renderSource } from './versions/render-source.js'
export { assetAddresses } from './open/asset-addresses.js'
export type { Found } from './open/found.js'
export type { CmImport } from './open/import-element.js'
export type { Imported } from './open/open-page.js'

defineImportElement()
carrySections()
offerReview()
