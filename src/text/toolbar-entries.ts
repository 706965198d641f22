import { Ellipsis } from 'lucide'
import { guarded, warnOnce } from '../errors/report.js'
import { textSettings } from '../registry/settings.js'
import type { TextButton, TextExtension } from './extension.js'
import { addedExtensions, allExtensions, buttonsCallbacks, type ToolbarEntry } from './text-registry.js'

const defaultToolbar =
  'blocks | bold italic underline forecolor | link | bullist numlist | alignleft aligncenter alignright'

/** What the default toolbar folds into its last button. */
const moreButtons = `strikethrough code superscript subscript backcolor checklist outdent indent blockquote codeblock hr
  image alignjustify charmap removeformat`

/** The buttons, and those in their menus. */
export function panelButtons(buttons: readonly TextButton[]): TextButton[] {
  return buttons.flatMap((button) => {
    const { action } = button
    return typeof action === 'object' && action.kind === 'menu' ? [button, ...panelButtons(action.buttons)] : button
  })
}

export const buttonsOf = (extensions: readonly TextExtension[]): TextButton[] =>
  extensions.flatMap(({ buttons = [] }) => buttons)

const namesIn = (list: string): string[] => list.match(/\||[^\s,|]+/g) ?? []

/** A region's buttons, with `|` between groups, before those that do not suit it are left out. */
export function toolbarEntries(region: {
  tag: string
  inline: boolean
  toolbar: string | undefined
}): (TextButton | '|')[] {
  const known = panelButtons(buttonsOf(allExtensions()))
  const find = (name: string): TextButton | undefined => known.find((button) => button.name === name)
  const chosen = region.toolbar ?? textSettings.config.toolbar
  const listed = namesIn([chosen ?? []].flat().join(' '))
  const more: TextButton = {
    name: 'more',
    label: 'More formats',
    icon: Ellipsis,
    action: { kind: 'menu', buttons: namesIn(moreButtons).flatMap((name) => find(name) ?? []) },
  }
  const resolve = (entry: ToolbarEntry | undefined): (TextButton | '|')[] =>
    entry === '|' ? [entry] : [(typeof entry === 'string' ? find(entry) : entry) ?? []].flat()

  const start = chosen === undefined ? [...namesIn(defaultToolbar), '|', ...buttonsOf(addedExtensions()), more] : listed
  let entries = [...start, ...known.filter(({ always }) => always)].flatMap(resolve)
  const offered = new Set(['|', 'none'])
  const ifListed = (wanted: TextButton | string): TextButton | undefined => {
    const button = typeof wanted === 'string' ? find(wanted) : wanted
    if (button) offered.add(button.name)
    return button && listed.includes(button.name) ? button : undefined
  }
  for (const callback of buttonsCallbacks) {
    const list: ToolbarEntry[] = [...entries]
    const changed = (): (ToolbarEntry | undefined)[] => {
      const result = callback(list, ifListed, region)
      return Array.isArray(result) ? result : [...list, typeof result === 'object' ? result : undefined]
    }
    entries = guarded('A function given to Cmint.Text.buttons', () => changed().flatMap(resolve), entries)
  }
  for (const name of listed) {
    if (offered.has(name) || find(name)) continue
    warnOnce(`There is no text button "${name}". Use one of: ${known.map((button) => button.name).join(' ')}.`)
  }
  const seen = new Set<string>()
  return entries.filter((entry) => entry === '|' || (!seen.has(entry.name) && seen.add(entry.name)))
}
