import { Cmint } from './index.js'

// The elements belong to the copy of the script that came first, so the global stays that copy's too.
const page = globalThis as { Cmint?: Partial<typeof Cmint> }
if (!page.Cmint?.createComponent) page.Cmint = Cmint
