import { sameData } from '../fields/plain-data.js'
import type { Outcome } from './commands.js'
import type { Edit } from './edits.js'

/** What one undo, or one redo, does. */
export interface Step {
  /** They apply last to first. */
  edits: Edit[]
  /** The block to show afterwards. */
  id?: string
  /** Where the caret belongs after this step, and after its opposite. */
  carets?: [Outcome['caret'], Outcome['caret']]
}

/** Marks a run of inputs to one text region or field. */
export interface Burst {
  target: string
  continues: boolean
}

const mostSteps = 1000
/** A pause of this many milliseconds starts a new step. */
const pause = 1000

export class History {
  readonly undo: Step[] = []
  readonly redo: Step[] = []
  private open: { target: string; time: number } | undefined

  record(step: Step, burst?: Burst, joins = false): void {
    const time = Date.now()
    const last = this.undo.at(-1)
    if (last && joins) {
      last.edits.push(...step.edits)
    } else if (last && burst?.continues && this.open?.target === burst.target && time - this.open.time < pause) {
      // Only the oldest value of each key is needed, so a burst takes no more room than one input.
      last.edits.push(...step.edits.filter((edit) => !last.edits.some((kept) => setSameKey(kept, edit))))
      if (last.carets) last.carets[1] = step.carets?.[1]
    } else if (this.undo.push(step) > mostSteps) {
      this.undo.shift()
    }
    this.redo.length = 0
    this.open = burst && { target: burst.target, time }
  }

  endStep(): void {
    this.open = undefined
  }
}

function setSameKey(one: Edit, other: Edit): boolean {
  return one.type === 'set' && other.type === 'set' && one.id === other.id && sameData(one.path, other.path)
}
