import type { MergeSyntax, Typed } from '../html/code-guard.js'
import { findExtents } from '../html/template-code.js'
import { registry } from '../registry/registry.js'
import { guardOf } from './template-guard.js'

/** A tag that an author wrote, and that is neither in the template's source nor in its `list`. */
export interface TypedTag {
  tag: string
  /** Whether the engine will run it. Otherwise it prints it. */
  isLive: boolean
  /** Whether it only prints a variable. */
  isName: boolean
}

/** How a template treats its sender's code, for add-ons that write other parts than the HTML. */
export interface MergeTagRules {
  /** As declared, or else as the source shows. */
  syntax: MergeSyntax | undefined
  typed: Typed
  /** Whether the language can do more than read values. */
  runsCode: boolean
  /** Writes an author's plain text so that the engine prints all but its live tags. */
  plain(text: string): string
  /** Joins plain text whose odd pieces are live code, and writes the others so that the engine prints them. */
  join(pieces: readonly string[]): string
  /** Whether a tag in the HTML is for this template's sender, and not words that look like another language. */
  isCode(tag: string): boolean
  typedIn(text: string): TypedTag[]
}

export function mergeTagsOf(template: string): MergeTagRules {
  const guard = guardOf(registry.templates.require(template, 'The caller'))
  const { settings, language, typed } = guard
  return {
    syntax: settings.syntax ?? language?.name,
    typed,
    runsCode: language?.runsCode === true || typeof settings.syntax === 'object',
    plain: (text) => guard.plain(text),
    join: (pieces) => guard.asText(pieces),
    isCode: (tag) =>
      !settings.syntax || guard.own.exactly(tag) !== undefined || guard.liveIn(tag).some(({ start }) => start === 0),
    typedIn(text) {
      const live = guard.liveIn(text)
      const starts = new Set(live.map(({ start }) => start))
      const typed = live.map(({ start, end }) => ({ tag: text.slice(start, end), isLive: true }))
      for (const { start, text: tag, delimiter } of findExtents(text)) {
        const isShown = language?.tags.includes(delimiter) ?? guard.isStrict
        // Where anything may be typed, another language's tag reaches the text part as it is.
        if (!starts.has(start) && (isShown || !guard.isStrict)) typed.push({ tag, isLive: !isShown })
      }
      return typed.flatMap((each) => (guard.own.like(each.tag) ? [] : { ...each, isName: guard.isName(each.tag) }))
    },
  }
}
