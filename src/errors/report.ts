import { CmintError, messageOf } from './cmint-error.js'

export type Reporter = (error: CmintError) => void

const warned = new Set<string>()
let reporter: Reporter = (error) => console.error(error)

/** For a developer's likely mistake. */
export function warnOnce(message: string): void {
  if (warned.has(message)) return
  warned.add(message)
  console.warn(`Cmint: ${message}`)
}

/** For a failure that must not stop the work around it. Goes to the console unless `reportingTo` says otherwise. */
export function report(error: CmintError): void {
  reporter(error)
}

/** Runs synchronous work, and sends what it reports to `receiver`. */
export function reportingTo<Result>(receiver: Reporter, work: () => Result): Result {
  const outer = reporter
  reporter = receiver
  try {
    return work()
  } finally {
    reporter = outer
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
