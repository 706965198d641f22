import { css, html, LitElement, type PropertyValues } from 'lit'
import { property } from 'lit/decorators.js'
import { Image, SquareDashed } from 'lucide'
import { readBlock } from '../../document/read-document.js'
import { CmintError } from '../../errors/cmint-error.js'
import { buildDom } from '../../html/build-dom.js'
import { locating } from '../../html/locate.js'
import type { Block, BlockInput, CmintDocument } from '../../registry/data.js'
import { registry } from '../../registry/registry.js'
import { renderBlock } from '../../template/render.js'
import { icon } from '../icon.js'
import { controlStyles } from '../theme.js'
import { locatorOf } from '../template-files.js'
import { adoptStyle, buildBackdrop, liftBackground, rootOnHtml } from './backdrop.js'
import type { DrawingQueue } from './drawing-queue.js'
import { inkOf } from './ink.js'

const margin = 9
const thinnest = 3
const largestScale = 0.7
/** A block that is drawn taller than `tall` is drawn again at the width of a page. */
const [tall, pageWidth] = [260, 860]
const emptyRegion = 'height:110px;margin:5px;border:3px dashed #a9b2bb;border-radius:10px;background:#8c96a01f'

function hasEmptyRegion({ contexts = {} }: Block): boolean {
  return Object.values(contexts).some((blocks) => blocks.length === 0 || blocks.some(hasEmptyRegion))
}

/** Output has no mark of a region, but an empty one leaves an element with nothing in it. */
function showEmptyRegions(stage: Element): void {
  for (const element of stage.querySelectorAll(
    'div, td, tbody, section, article, aside, main, header, footer, ul, ol',
  )) {
    if (element.firstElementChild || element.textContent.replace(/[ \t\n]/g, '')) continue
    const holder = element instanceof HTMLTableSectionElement ? element.insertRow().insertCell() : element
    if (holder !== element) holder.setAttribute('colspan', '99')
    holder.appendChild(document.createElement('div')).style.cssText = emptyRegion
  }
}

/** Cards come side by side at that width. What would only grow with it, as an image does, stays narrow. */
function widen(canvas: HTMLElement): void {
  const narrowHeight = canvas.offsetHeight
  canvas.style.width = `${pageWidth}px`
  if (canvas.offsetHeight > narrowHeight * 1.2) canvas.style.width = ''
}

/**
 * A small picture of a block in its template's styles, drawn once it comes into view.
 * A component's `config.paletteMarkup` is drawn in place of its own markup.
 */
export class CmThumbnail extends LitElement {
  static override styles = [
    controlStyles,
    css`
      :host {
        display: grid;
        place-items: center;
        height: 76px;
        contain: strict;
        background: var(--_sunken);
        color: var(--_muted);
      }
      .icon {
        width: 30px;
        height: 30px;
        stroke-width: 1.4;
      }
      .picture {
        all: initial;
        position: absolute;
        inset: 0;
        color-scheme: light;
        visibility: inherit;
      }
      .canvas {
        position: absolute;
        top: 0;
        left: 0;
        width: 280px;
        transform-origin: 0 0;
      }
    `,
  ]

  /** A component's name, or a block. */
  @property({ attribute: false }) block!: string | BlockInput
  /** The registry's revision. A change draws the picture again. */
  @property({ attribute: false }) revision = 0
  /** The document's own settings, such as its fonts. A change draws the picture again. */
  @property({ attribute: false }) settings: CmintDocument['fields']
  /** A change alone does not draw the picture again. */
  data!: CmintDocument
  queue!: DrawingQueue

  private stage: HTMLElement | undefined
  private stale = true
  private readonly watcher = new IntersectionObserver(
    (sightings) => (sightings.at(-1)?.isIntersecting ? this.queue.add(this.refresh) : this.queue.remove(this.refresh)),
    { rootMargin: '200px' },
  )

  override connectedCallback(): void {
    super.connectedCallback()
    this.requestUpdate()
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback()
    this.watcher.disconnect()
    this.queue.remove(this.refresh)
  }

  protected override render(): unknown {
    const name = typeof this.block === 'string' ? this.block : this.block.name
    const fields = registry.findComponent(this.data.template, name)?.fieldList ?? []
    const awaitsImage = fields.some((entry) =>
      (entry.type ?? entry.config?.type ?? registry.fields.find(entry.name ?? '')?.type)?.endsWith('image'),
    )
    // The icon shows until there is a picture, and for a block that starts with nothing to see.
    return html`${icon(awaitsImage ? Image : SquareDashed)}
      <div class="picture" hidden></div>`
  }

  protected override updated(changed: PropertyValues): void {
    this.stale ||= changed.size > 0
    // Observing afresh reports the present state, even if it has not changed.
    this.watcher.disconnect()
    if (this.isConnected) this.watcher.observe(this)
  }

  private get picture(): HTMLElement {
    return this.renderRoot.querySelector('.picture') as HTMLElement
  }

  private readonly refresh = (): void => {
    try {
      if (this.stale) locating(locatorOf(registry.templates.find(this.data.template)), () => this.draw())
    } catch (error) {
      // The icon stands in. The editor reports the fault when the block is added.
      if (!(error instanceof CmintError)) throw error
    }
    this.fit()
  }

  private draw(): void {
    this.stale = false
    this.stage = undefined
    const block = readBlock(typeof this.block === 'string' ? { name: this.block } : this.block, this.data.template)
    const given =
      block.name === this.block && registry.findComponent(this.data.template, block.name)?.config.paletteMarkup
    const markup = typeof given === 'string' ? given : renderBlock(block, this.data)
    const canvas = Object.assign(document.createElement('div'), { className: 'canvas' })
    const root = canvas.attachShadow({ mode: 'open' })
    root.addEventListener('load', rootOnHtml, true)
    root.addEventListener('load', () => this.fit(), true)

    let stage = buildBackdrop(root, this.data, registry.componentOf(this.data.template, block))
    if (/^\s*<t[rdh][\s>]/i.test(markup) && !stage.matches('table, thead, tbody, tfoot, tr')) {
      stage = stage.appendChild(document.createElement('table'))
      stage.style.cssText = 'width:100%;max-width:180px'
    }
    // A browser would move anything but rows and cells out of a table.
    if (
      stage.matches('table, tbody') &&
      !/^t[rdh]|^tbody/.test(registry.componentOf(this.data.template, block)?.rootTag ?? '')
    )
      stage = stage.appendChild(document.createElement('td'))
    buildDom(stage, markup, { onStyle: (style, media) => adoptStyle(root, style, media) })
    if (hasEmptyRegion(block)) showEmptyRegions(stage)
    this.picture.replaceChildren(canvas)
    this.picture.style.background = liftBackground(stage)
    this.stage = stage
  }

  private fit(): void {
    const { picture, stage, clientWidth, clientHeight } = this
    const canvas = picture.firstElementChild as HTMLElement
    picture.hidden = !stage
    if (!stage) return
    canvas.style.cssText = ''
    if (canvas.offsetHeight > tall) widen(canvas)
    const ink = inkOf(stage, picture.style.backgroundColor)
    picture.hidden = !ink
    if (!ink) return

    const origin = canvas.getBoundingClientRect()
    // The page may have scaled the whole editor.
    const zoom = origin.width / canvas.offsetWidth
    const [width, height] = [ink.width / zoom, ink.height / zoom]
    const across = Math.min(largestScale, (clientWidth - 2 * margin) / width)
    // A tall block is cut off below before it gets too small to read.
    const scale = Math.min(across, Math.max((clientHeight - 2 * margin) / height, across * 0.6))
    // A rule would shrink to nothing.
    const upright = Math.max(scale, thinnest / height)
    const x = (clientWidth - width * scale) / 2 - ((ink.left - origin.left) / zoom) * scale
    const y = Math.max(margin, (clientHeight - height * upright) / 2) - ((ink.top - origin.top) / zoom) * upright
    canvas.style.transform = `translate(${x}px, ${y}px) scale(${scale}, ${upright})`
  }
}
