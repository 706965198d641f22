import type { Region } from '../../document/reader.js'
import type { EditorState } from '../link/editor-state.js'

const chosen = new WeakMap<EditorState, Region | undefined>()

/** Notes the empty region that a person pointed at, which takes the next block from the palette. */
export function chooseRegion(state: EditorState | undefined, region: Region | undefined): void {
  if (state) chosen.set(state, region)
}

/** A choice holds while the region is empty and its block is selected. */
export function chosenRegion(state: EditorState | undefined): Region | undefined {
  const region = state && chosen.get(state)
  return region && region.parent === state.selected && state.document?.blocksIn(region).length === 0
    ? region
    : undefined
}
