import type { BlockInput, Place } from '../../../core.js'

/** What `rebase` could not settle by itself. The document has the author's version; the note holds both. */
export interface Note {
  /**
   * - `conflict`: both changed one text or setting.
   * - `removed`: the developer removed what the author had edited or copied.
   * - `deleted`: the author deleted a block whose words the developer has changed.
   * - `moved`: both moved one block.
   * - `restored`: the author deleted a part that is no longer a block of its own, so it is back.
   * - `doubled`: both added what may be the same thing, and it could not be made one.
   */
  kind: 'conflict' | 'removed' | 'deleted' | 'moved' | 'restored' | 'doubled'
  what: 'text' | 'setting' | 'block'
  /** The block of the rebased document that it is about. Null is the document itself, or no block. */
  blockId: string | null
  /** The key of the text, or the result of the setting. */
  key?: string
  /** What people call the block, and the setting. */
  label: string
  setting?: string
  /** The three versions: HTML, or a setting's output. Null where there is none. */
  base: unknown
  author: unknown
  developer: unknown
  /** One sentence in English. */
  message: string
  /** For `deleted`: the developer's block, and where it would stand. */
  block?: BlockInput
  place?: Place
}

export function messageOf({ kind, what, label, setting }: Omit<Note, 'message'>): string {
  const subject =
    what === 'block'
      ? `"${label}"`
      : what === 'text'
        ? `a text of "${label}"`
        : `the setting "${setting}" of "${label}"`
  return {
    conflict: `Both changed ${subject}. The author's version is kept.`,
    removed: `The developer removed ${subject}, which the author had changed. The author's version is kept${what === 'setting' ? ' in this note' : ' as a block of its own'}.`,
    deleted: `The developer changed ${subject}, which the author had deleted. It stays deleted.`,
    moved: `Both moved ${subject}. It stays where the author put it.`,
    restored: `The author had deleted ${subject}, which is no longer a block of its own. It is back.`,
    doubled: `Both added the same, or nearly, so something may be there twice. Check ${subject}.`,
  }[kind]
}
