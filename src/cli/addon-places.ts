/** The errors of the add-ons `convert` and `import` carry no `place`, and name it only in their messages. */
import { CmintError } from '../errors/cmint-error.js'
import type { Place } from './failure.js'

/** The line and column that a message names. */
export function placeInMessage(thrown: unknown, file: string): Place {
  const [, line, column] =
    (thrown instanceof CmintError && /\bline (\d+)(?:, column (\d+))?/i.exec(thrown.message)) || []
  return { file, ...(line && { line: Number(line) }), ...(column && { column: Number(column) }) }
}

/** The steps of the path that a message names, as in `The ADF at content[2].marks[0] is …`. */
export function stepsInMessage({ message }: CmintError): string[] {
  const words = message.slice(0, 600).split(' ')
  const path = words.find((word) => /^[\w$.-]+\[\d+\]/.test(word)) ?? words[0] ?? ''
  return path.match(/[^.[\],:]+/g) ?? []
}
