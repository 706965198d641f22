/** Resolves when the next frame has been styled, laid out and painted. */
export const endOfFrame = () =>
  new Promise((resolve) =>
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel()
      port1.onmessage = resolve
      port2.postMessage(null)
    }),
  )

/** From an action to the end of the frame that shows it. `isShown` is asked at the start of each frame. */
export async function timeToFrame(action, isShown) {
  const start = performance.now()
  await action()
  for (let shown = false; !shown;) {
    requestAnimationFrame(() => (shown = isShown()))
    await endOfFrame()
    if (!shown && performance.now() - start > 60_000) throw new Error('The action did not take effect.')
  }
  return performance.now() - start
}

/**
 * Resolves with the time from the next event of a type, in any of the windows, to the end of its frame. A key counts
 * from when it was pressed. The browser holds a pointer's move back for the next frame, so that counts from its handling.
 */
export function timeNextEvent(type, windows) {
  return new Promise((resolve) => {
    const listening = new AbortController()
    const time = async ({ timeStamp, view }) => {
      listening.abort()
      const start = performance.now() - (type === 'keydown' ? view.performance.now() - timeStamp : 0)
      await endOfFrame()
      resolve(performance.now() - start)
    }
    for (const window of windows) window.addEventListener(type, time, { capture: true, signal: listening.signal })
  })
}
