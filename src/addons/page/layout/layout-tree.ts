export { fromLayout } from './from-layout.js'
export type { LayoutNode, LayoutOptions } from './layout-node.js'
export { toLayout } from './to-layout.js'
