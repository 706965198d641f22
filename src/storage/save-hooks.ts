import { warnOnce } from '../errors/report.js'
import { copyData } from '../fields/plain-data.js'
import type { SaveHook } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { RequestFailure } from './document-requests.js'

export type SaveData = Parameters<SaveHook>[0]

/** Calls the save hooks for one editor, and gives up on one that does not answer. */
export class SaveHooks {
  /** In milliseconds. It grows for a hook that proves to be slow, and not dead. */
  private patience = 20_000

  /**
   * Each hook has a copy of its own to change, and one that fails keeps no other from running.
   * `onLate` hears of a call that ends after it was given up, and so may have stored `data` over something newer.
   */
  call(data: SaveData, onLate: () => void): Promise<unknown>[] {
    const { patience } = this
    const run = async (hook: SaveHook): Promise<unknown> => hook(copyData(data))
    return registry.saveHooks.map(
      (hook) =>
        new Promise((resolve, reject) => {
          let isLate = false
          const timer = setTimeout(() => {
            isLate = true
            warnOnce('A save hook has not answered, so it is called again. Settle the promise that it returns.')
            reject(new RequestFailure({ text: 'The server took too long.' }))
          }, patience)
          const ended = (): void => {
            clearTimeout(timer)
            if (!isLate) return
            this.patience = Math.max(this.patience, patience * 2)
            onLate()
          }
          void run(hook).then(resolve, reject).then(ended)
        }),
    )
  }
}
