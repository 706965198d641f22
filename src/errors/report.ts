import { CmintError, messageOf } from './cmint-error.js'

export type Reporter = (error: CmintError) => void

/** A warning has a `code` where a receiver must tell it from the others. */
export type Warner = (message: string, code?: 'unknown-component') => void

const warned = new Set<string>()
let reporter: Reporter = (error) => console.error(error)
let warner: Warner = (message) => console.warn(`Cmint: ${message}`)

/** For a developer's likely mistake. */
export const warnOnce: Warner = (message, code) => {
  if (warned.has(message)) return
  warned.add(message)
  warner(message, code)
}

/** For a failure that must not stop the work around it. Goes to the console unless `reportingTo` says otherwise. */
export function report(error: CmintError): void {
  reporter(error)
}

/** Runs synchronous work, and sends what it reports to `receiver`, and its warnings to `onWarning` if that is given. */
export function reportingTo<Result>(receiver: Reporter, work: () => Result, onWarning = warner): Result {
  const [outerReporter, outerWarner] = [reporter, warner]
  reporter = receiver
  warner = onWarning
  try {
    return work()
  } finally {
    reporter = outerReporter
    warner = outerWarner
  }
}

/** Calls a developer's function. If it throws, reports that under `name` (`The hook "x"`) and returns `fallback`. */
export function guarded<Result>(name: string, call: () => Result, fallback: Result): Result {
  try {
    return call()
  } catch (cause) {
    report(new CmintError('callback-failed', `${name} threw: ${messageOf(cause)}`, { cause }))
    return fallback
  }
}
