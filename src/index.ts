import './elements/index.js'
import * as classic from './classic/classic.js'
import { Cmint as core } from './core.js'
import { warnIfSecondCopy } from './elements/second-copy.js'

export * from './classic/classic.js'
export * from './core.js'
export type { Command } from './document/commands.js'
export type { CmEditor } from './elements/editor/editor.js'
export type { CmSortable, SortDetail } from './elements/sortable/sortable.js'
export type { CmText } from './elements/text/text.js'

warnIfSecondCopy()

export const Cmint = { ...core, ...classic }

export default Cmint
