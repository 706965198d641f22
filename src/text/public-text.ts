import * as commands from 'prosemirror-commands'
import * as history from 'prosemirror-history'
import * as inputrules from 'prosemirror-inputrules'
import * as keymap from 'prosemirror-keymap'
import * as model from 'prosemirror-model'
import * as schemaList from 'prosemirror-schema-list'
import * as state from 'prosemirror-state'
import * as transform from 'prosemirror-transform'
import * as view from 'prosemirror-view'
import { toHtml, toJson } from './json.js'
import { addExtension, buttons, replaceExtension } from './text-registry.js'

/** Rich text for developers: `Cmint.Text`. */
export const Text = {
  addExtension,
  replaceExtension,
  buttons,
  toHtml,
  toJson,
  /** The one copy of ProseMirror, so that an extension loaded by script tag bundles no second. */
  prosemirror: { commands, history, inputrules, keymap, model, schemaList, state, transform, view },
}
