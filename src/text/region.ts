import { Plugin, PluginKey, type EditorState } from 'prosemirror-state'
import type { Region } from './extension.js'

const key = new PluginKey<Region>('region')

export const regionPlugin = (region: Region): Plugin =>
  new Plugin({ key, state: { init: () => region, apply: () => region } })

export const regionOf = (state: EditorState): Region => key.getState(state) as Region
