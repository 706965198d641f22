import { Plugin, PluginKey, type EditorState } from 'prosemirror-state'
import { warnOnce } from '../errors/report.js'
import { wordSet } from '../html/nodes.js'
import { textSettings } from '../registry/settings.js'
import type { Region, TextButton, TextExtension } from './extension.js'

const inlineTags = wordSet(`a abbr b bdi bdo big button cite code del dfn dt em font h1 h2 h3 h4 h5 h6 i ins kbd label
  legend mark p pre q s samp small span strike strong sub summary sup time tt u var`)

const defaultToolbar =
  'bold italic underline superscript | link | bullist numlist | alignleft aligncenter alignright | charmap'

function namedButtons(toolbar: string, known: readonly TextButton[]): TextButton[][] {
  return toolbar.split('|').map((group) =>
    [...new Set(group.split(/[\s,]+/))].flatMap((name) => {
      const button = known.find((each) => each.name === name)
      if (!button && name !== '' && name !== 'none') {
        warnOnce(`There is no text button "${name}". Use one of: ${known.map((each) => each.name).join(' ')}.`)
      }
      return button ?? []
    }),
  )
}

const buttonsOf = (extensions: readonly TextExtension[]): TextButton[] =>
  extensions.flatMap(({ buttons = [] }) => buttons)

/** `toolbar` is the region's own list of buttons, with `|` between groups. It limits the formats too. */
export function describeRegion(all: readonly TextExtension[], tag: string, toolbar?: string): Region {
  const inline = inlineTags.has(tag)
  const groups = namedButtons(
    toolbar ?? [textSettings.config.toolbar ?? defaultToolbar].flat().join(' '),
    buttonsOf(all),
  )
  const isAllowed = (button: TextButton): boolean => toolbar === undefined || groups.flat().includes(button)
  const extensions = all
    .filter((extension) => (extension.suits?.({ tag, inline }) ?? true) && (extension.buttons?.some(isAllowed) ?? true))
    .map((extension) => ({ ...extension, buttons: extension.buttons?.filter(isAllowed) }))
  const usable = buttonsOf(extensions)
  const buttons = groups.map((group) => group.filter((button) => usable.includes(button)))
  return { tag, inline, extensions, buttons: buttons.filter((group) => group.length > 0) }
}

const key = new PluginKey<Region>('region')

export const regionPlugin = (region: Region): Plugin =>
  new Plugin({ key, state: { init: () => region, apply: () => region } })

export const regionOf = (state: EditorState): Region => key.getState(state) as Region
