import { inputRules, undoInputRule } from 'prosemirror-inputrules'
import { keymap } from 'prosemirror-keymap'
import { EditorState, type Plugin } from 'prosemirror-state'
import { clipboardPlugin } from './clipboard/clipboard.js'
import { blockRules } from './editing/blocks.js'
import { keepCodePlugin } from './editing/keep-code.js'
import { mergeTagPlugin } from './editing/merge-tag-plugin.js'
import { linkHostPlugin } from './editing/link-host.js'
import { standardKeys } from './editing/standard-keys.js'
import { typingPlugin } from './editing/typing.js'
import type { Region } from './extension.js'
import { regionPlugin } from './region.js'
import { spellingPlugin, type RichText } from './source/spelling.js'

/** `leading` are the plugins of the host, such as its history. */
export function createTextState(text: RichText, region: Region, leading: readonly Plugin[] = []): EditorState {
  const { doc, spellings } = text
  const { extensions, mergeTags, guard } = region
  return EditorState.create({
    doc,
    plugins: [
      regionPlugin(region),
      spellingPlugin(spellings),
      blockRules(),
      ...(mergeTags || !guard.own.isEmpty ? [keepCodePlugin(guard), mergeTagPlugin(guard)] : []),
      ...leading,
      clipboardPlugin(),
      inputRules({ rules: extensions.flatMap((extension) => extension.inputRules ?? []) }),
      keymap({ Backspace: undoInputRule }),
      ...extensions.flatMap((extension) => [
        ...(extension.plugins?.(doc.type.schema) ?? []),
        ...(extension.keys ? [keymap(extension.keys)] : []),
      ]),
      keymap(standardKeys),
      typingPlugin(),
      linkHostPlugin(),
    ],
  })
}
