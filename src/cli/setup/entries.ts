import * as core from '../../core.js'
import { kits } from './kits.js'

type Exports = Record<string, unknown>

const addons = {
  ...kits,
  import: () => import('../../addons/import/index.js'),
  convert: () => import('../../addons/convert/index.js'),
  semantic: () => import('../../addons/semantic/index.js'),
}

const nothing = (): void => undefined

/** The classic names act on the editor of a page. There is none here, and a set-up may call them all the same. */
const classic = {
  Init: () => new EventTarget(),
  getMarkup: () => '',
  getFullMarkup: () => '',
  App: { save: () => Promise.resolve(), undo: () => false, snapshot: nothing },
  AppFn: { refresh: nothing, notify: nothing },
  Instance: { Options: {} },
}

/** What each entry of the package exports, by its specifier. `Cmint` has the add-ons' functions, as on a page. */
export async function loadEntries(): Promise<Map<string, Exports>> {
  const loaded = await Promise.all(
    Object.entries(addons).map(async ([name, load]): Promise<[string, Exports]> => [`cmint/${name}`, await load()]),
  )
  const Cmint: Exports = { ...core.Cmint, ...classic }
  for (const [, exports] of loaded) Object.assign(Cmint, exports)
  return new Map([['cmint', { ...core, ...classic, Cmint, default: Cmint }], ['cmint/core', core], ...loaded])
}
