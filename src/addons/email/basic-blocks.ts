import type { ComponentOptions } from '../../core.js'
import { button } from './button-component.js'
import { heading, text } from './content-components.js'
import { divider, spacer } from './layout-components.js'
import { image } from './media-components.js'

/** The kit's blocks that need nothing of its template, to give as the `components` of your own email. */
export const emailBlocks: readonly ComponentOptions[] = [heading, text, image, button, divider, spacer].map(
  ({ template, config }) => ({ template, config: { ...config, category: 'Basics' } }),
)
