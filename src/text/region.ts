import { Plugin, PluginKey, type EditorState } from 'prosemirror-state'
import type { Region, TextButton } from './extension.js'

const key = new PluginKey<Region>('region')

export const regionPlugin = (region: Region): Plugin =>
  new Plugin({ key, state: { init: () => region, apply: () => region } })

export const regionOf = (state: EditorState): Region => key.getState(state) as Region

/** A region may list some levels of heading only. */
export function offersHeading(state: EditorState, level: number): boolean {
  const leadsTo = ({ name, action }: TextButton): boolean =>
    name === `h${level}` || (typeof action === 'object' && action.kind === 'menu' && action.buttons.some(leadsTo))
  return regionOf(state).extensions.some(({ buttons }) => buttons?.some(leadsTo))
}
