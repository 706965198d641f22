// Not index.js, which would warn of a repeated script too.
import './elements/index.js'
import * as classic from './classic/classic.js'
import { Cmint as core } from './core.js'
import { warnIfSecondCopy } from './elements/second-copy.js'

// The elements belong to the copy of the script that came first, so the global stays that copy's too.
const page = globalThis as { Cmint?: Partial<typeof core> }
if (!page.Cmint?.createComponent) {
  page.Cmint = { ...core, ...classic }
  warnIfSecondCopy()
}
