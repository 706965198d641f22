import { Braces } from 'lucide'
import { noTemplate, type CodeGuard } from '../html/code-guard.js'
import { inlineTags } from '../html/nodes.js'
import type { MergeTagsConfig } from '../registry/definitions.js'
import type { Region, TextButton } from './extension.js'
import { allExtensions } from './text-registry.js'
import { buttonsOf, panelButtons, toolbarEntries } from './toolbar-entries.js'

const mergeTagButton: TextButton = { name: 'mergetags', label: 'Merge tags', icon: Braces, action: 'mergeTags' }

/** A menu keeps the buttons that pass, and goes when none does. */
function keeping(buttons: readonly TextButton[], passes: (button: TextButton) => boolean): TextButton[] {
  return buttons.flatMap((button) => {
    const { action } = button
    if (typeof action !== 'object' || action.kind !== 'menu') return passes(button) ? button : []
    const kept = keeping(action.buttons, passes)
    if (kept.length === action.buttons.length && kept.length > 0) return button
    return kept.length > 0 ? { ...button, action: { ...action, buttons: kept } } : []
  })
}

/** `toolbar` is the region's own list of buttons, with `|` between groups. It limits the formats too. */
export function describeRegion(tag: string, toolbar?: string, guard: CodeGuard = noTemplate): Region {
  const mergeTags = guard.settings as MergeTagsConfig
  const inline = inlineTags.has(tag)
  const entries = toolbarEntries({ tag, inline, toolbar })
  const shown = new Set(panelButtons(entries.filter((entry) => entry !== '|')))
  const all = allExtensions()
  const suited = all.filter((extension) => extension.suits?.({ tag, inline }) ?? true)
  const extensions = suited.flatMap((extension) => {
    if (toolbar === undefined || !extension.buttons?.length) return extension
    const buttons = keeping(extension.buttons, (button) => shown.has(button))
    return buttons.length > 0 ? { ...extension, buttons } : []
  })
  const unsuited = new Set(panelButtons(buttonsOf(all.filter((extension) => !suited.includes(extension)))))
  const groups: TextButton[][] = [[]]
  for (const entry of entries) {
    if (entry === '|') groups.push([])
    else groups.at(-1)?.push(...keeping([entry], (button) => !unsuited.has(button)))
  }
  if (mergeTags.list?.length) groups.push([mergeTagButton])
  return {
    tag,
    inline,
    toolbar,
    extensions,
    ...((mergeTags.syntax ?? mergeTags.typed) && { mergeTags }),
    guard,
    buttons: groups.filter((group) => group.length > 0),
  }
}
