import { wordSet } from '../../html/nodes.js'
import { isElement } from './shell.js'

const tabStops = wordSet('a area button input select textarea summary iframe video audio')

/** The whole stage is one stop for the Tab key; arrow keys go from block to block. */
export function leaveTabOrder(node: Node): void {
  if (isElement(node) && (tabStops.has(node.localName) || node.hasAttribute('tabindex'))) node.tabIndex = -1
}
