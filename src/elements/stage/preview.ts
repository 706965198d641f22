import { locating } from '../../html/locate.js'
import { withSamples } from '../../html/samples.js'
import { registry } from '../../registry/registry.js'
import { locatorOf } from '../template-files.js'
import { applyPageParts, clearFrame, holdNavigation, linkAt } from './frame.js'
import { FrameStyles } from './frame-styles.js'
import { buildShell } from './shell.js'

/** Readies a frame for previews. Its web links open in a new tab. */
export function preparePreview(frameDocument: Document): void {
  holdNavigation(frameDocument)
  frameDocument.addEventListener('click', (event) => {
    const address = linkAt(event)?.getAttribute('href') ?? ''
    if (/^https?:\/\//i.test(address)) window.open(address, '_blank', 'noopener')
    else if (address.startsWith('#')) frameDocument.getElementById(address.slice(1))?.scrollIntoView()
  })
}

/** Shows the exported page itself, hooks and all, with samples for the merge tags that its template lists. */
export function showPreview(frameDocument: Document, exported: string, template: string): void {
  const definition = registry.templates.find(template)
  const tags = definition?.config.mergeTags
  const page = tags?.list ? withSamples(exported, tags.syntax, tags.list) : exported
  clearFrame(frameDocument)
  locating(locatorOf(definition), () => {
    const { fragment, styles } = buildShell(frameDocument, page)
    frameDocument.body.append(fragment)
    applyPageParts(frameDocument, page)
    new FrameStyles(frameDocument).swap([], styles)
  })
}
