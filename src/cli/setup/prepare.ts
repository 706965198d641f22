import { setupFiles } from '../failure.js'
import type { Request } from '../usage/commands.js'
import { templateFiles } from './templates.js'

/** Runs the request's set-ups, if it has any. Gives the files that they consist of, which no output may replace. */
export async function prepare({ setups }: Request): Promise<string[]> {
  if (setups.length === 0) return []
  const { runSetups } = await import('./run-setups.js')
  await runSetups(setups)
  return [...setupFiles, ...templateFiles()]
}
