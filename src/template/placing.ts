import type { Placing } from '../document/block-tree.js'
import { fittingFor, wrappersFor } from './fitting.js'
import { withOriginalIds } from './fresh-ids.js'
import { avoidIdClashes } from './id-clashes.js'

/** To give to an `OpenDocument` that is edited, so that its HTML stays valid. */
export const placing: Placing = { wrappersFor, fittingFor, avoidIdClashes, withOriginalIds }
