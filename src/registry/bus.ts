import { guarded } from '../errors/report.js'

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the page chooses what its events carry
type Listener = (...values: any[]) => void

const listeners = new Map<string, Set<Listener>>()

/** A plain emitter for the page's own use. */
export const Bus = {
  $on(name: string, listener: Listener): void {
    listeners.set(name, (listeners.get(name) ?? new Set()).add(listener))
  },
  $off(name: string, listener: Listener): void {
    listeners.get(name)?.delete(listener)
  },
  $emit(name: string, ...values: unknown[]): void {
    for (const listener of [...(listeners.get(name) ?? [])]) {
      guarded(`A listener of "${name}"`, () => listener(...values), undefined)
    }
  },
}
