// The editor is defined first, so that the panels in a page's own layout find it when they are upgraded.
import './elements/editor/index.js'
import './elements/context/index.js'
import './elements/help-dialog/index.js'
import './elements/inspector/index.js'
import './elements/outline/index.js'
import './elements/palette/index.js'
import './elements/saved-block-dialog/index.js'
import './elements/sortable/index.js'
import './elements/stage/index.js'
import './elements/text/index.js'
import './elements/text-toolbar/index.js'
import './elements/toolbar/index.js'
import * as classic from './classic/classic.js'
import { Cmint as core } from './core.js'

export * from './classic/classic.js'
export * from './core.js'
export type { Command } from './document/commands.js'
export type { CmEditor } from './elements/editor/editor.js'
export type { CmSortable, SortDetail } from './elements/sortable/sortable.js'
export type { CmText } from './elements/text/text.js'

export const Cmint = { ...core, ...classic }

export default Cmint
