import { movePhrases } from '../../drag/keyboard-move.js'
import { announce, selectBlock, whereabouts } from '../link/block-actions.js'
import { handleBlockClipboard } from '../link/block-clipboard.js'
import { handleBlockKey } from '../link/block-keys.js'
import { handleShortcut } from '../link/shortcuts.js'
import { scrollToBox } from './block-focus.js'
import type { BlockView, TextRegion } from './block-view.js'
import type { StageContent } from './stage-content.js'
import type { StageParts } from './stage-parts.js'
import type { TextEditing } from './text-editing.js'

const childrenOf = (view: BlockView): BlockView[] => view.regions.flatMap((region) => region.children)

function lastWithin(view: BlockView): BlockView {
  const last = childrenOf(view).at(-1)
  return last ? lastWithin(last) : view
}

/** Up and down follow the reading order; sideways goes out to the parent and in to the first child. */
function blockAfterKey(content: StageContent, view: BlockView, key: string, rtl: boolean): BlockView | undefined {
  const parentOf = (child: BlockView): BlockView | undefined =>
    child.region ? content.viewOf(child.region.region.parent ?? null) : undefined
  const beside = (child: BlockView, offset: number): BlockView | undefined => {
    const parent = parentOf(child)
    const siblings = parent ? childrenOf(parent) : []
    return siblings[siblings.indexOf(child) + offset]
  }
  const following = (from: BlockView | undefined): BlockView | undefined =>
    from && (beside(from, 1) ?? following(parentOf(from)))
  const previous = beside(view, -1)
  switch (key) {
    case 'ArrowDown':
      return childrenOf(view)[0] ?? following(view) ?? view
    case 'ArrowUp':
      if (view === content.page) return lastWithin(view)
      return previous ? lastWithin(previous) : parentOf(view) === content.page ? view : parentOf(view)
    case rtl ? 'ArrowRight' : 'ArrowLeft':
      return parentOf(view) ?? view
    case rtl ? 'ArrowLeft' : 'ArrowRight':
      return childrenOf(view)[0] ?? view
    case 'Home':
      return childrenOf(content.page)[0]
    case 'End':
      return lastWithin(content.page)
    default:
      return undefined
  }
}

/** The keyboard and the clipboard in the frame. The listeners end with the document. */
export function listenToFrameKeys(frameDocument: Document, stage: StageParts, text: TextEditing): void {
  const { link } = stage
  const { body } = frameDocument
  const shownTexts = (view: BlockView): TextRegion[] => view.texts.filter(({ element }) => element.getClientRects()[0])

  const edit = (region: TextRegion): void => {
    text.start(region)?.focus('end')
    scrollToBox(frameDocument, text.active?.element.getBoundingClientRect())
  }

  /** Tab goes through a block's texts before it leaves the stage. */
  const onTab = (event: KeyboardEvent): void => {
    const texts = text.active ? shownTexts(text.active.view) : []
    const next = text.active && texts[texts.indexOf(text.active) + (event.shiftKey ? -1 : 1)]
    if (next) {
      event.preventDefault()
      edit(next)
    } else {
      // The body is the way in, and would lead straight back to the block.
      body.tabIndex = -1
      setTimeout(() => (body.tabIndex = 0))
    }
  }

  const onBlockKey = (event: KeyboardEvent, content: StageContent, view: BlockView): boolean => {
    const { id } = view
    if (id !== null && handleBlockKey(event, stage, id)) return true
    if (event.altKey || event.ctrlKey || event.metaKey) return false
    const target = blockAfterKey(content, view, event.key, stage.host.matches(':dir(rtl)'))
    const [firstText] = event.key === 'Enter' && !link.state?.readonly ? shownTexts(view) : []
    if (target) {
      selectBlock(stage, target.id)
      if (target.id === null) announce(stage, 'Document', {})
      else announce(stage, movePhrases.position, whereabouts(stage, target.id))
    } else if (firstText) edit(firstText)
    else if (event.key === 'Enter') link.request({ type: 'settings' })
    else if (event.key === 'Escape' && id !== null) selectBlock(stage, null)
    else if (event.key === '?') link.request({ type: 'help', fromStage: true })
    else return false
    return true
  }

  frameDocument.addEventListener('keydown', (event) => {
    const { content } = stage
    const view = content?.viewOf(link.state?.selected ?? null)
    if (!content || !view || event.defaultPrevented || event.isComposing || handleShortcut(event, link)) return
    if (event.key === 'Tab') onTab(event)
    else if (!text.active && onBlockKey(event, content, view)) event.preventDefault()
  })

  // Whoever comes in by the Tab key starts at the selected block.
  body.addEventListener('focus', () => {
    const selected = link.state?.selected
    if (selected && stage.content?.viewOf(selected)?.firstElement()) selectBlock(stage, selected)
    else if (body.matches(':focus-visible'))
      announce(stage, 'Arrow keys select a block. Question mark lists the shortcuts.', {})
  })

  for (const type of ['copy', 'cut', 'paste'] as const) {
    frameDocument.addEventListener(type, (event) => {
      const wordsSelected = link.state?.readonly && frameDocument.getSelection()?.isCollapsed === false
      if (!text.active && !wordsSelected) handleBlockClipboard(event, stage)
    })
  }
}
