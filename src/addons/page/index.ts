import { createTextPanel } from './from-text/create-text-panel.js'
import { createHooks } from './hooks.js'
import { createPageTemplate } from './page-template.js'

export { pageBlocks } from './basic-blocks.js'
export { blocksFromText, type FromTextOptions } from './from-text/blocks-from-text.js'
export { fromLayout, toLayout, type LayoutNode, type LayoutOptions } from './layout/layout-tree.js'
export { createPageTemplate, type PageTemplateOptions } from './page-template.js'

createHooks()
createPageTemplate('page')
createTextPanel()
