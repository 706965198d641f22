import { createComponentHook, type BlockConfig, type FieldValues } from '../../core.js'
import { imageWidths } from './image-widths.js'

export const fitImagesHook = 'email-fit-images'
export const omitEmptyImageHook = 'email-omit-empty-image'

export const defaultWidth = 600

export function emailWidth(config: BlockConfig): number {
  return Number((config.document as { fields?: FieldValues } | undefined)?.fields?.output.width) || defaultWidth
}

const imageTag = /(?<=<img class="email-image" width=")\d+/g

/** An image cannot see its containers, so they correct it. The outermost runs last, and knows the most. */
function fitImages(html: string, config: BlockConfig): string {
  const widths = imageWidths(config, emailWidth(config))
  // A site's own container may leave out or repeat its blocks, and then the widths belong to other images.
  if (html.match(imageTag)?.length !== widths.length) return html
  let index = 0
  return html.replace(imageTag, () => String(widths[index++]))
}

export function createOutputHooks(): void {
  createComponentHook(fitImagesHook, 'Local', { markup: fitImages })
  createComponentHook(omitEmptyImageHook, 'Local', { markup: (html, config) => (config.fields.output.src ? html : '') })
}
