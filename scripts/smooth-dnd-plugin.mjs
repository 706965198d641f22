import { createRequire } from 'node:module'
import { normalize } from 'node:path'

const entry = createRequire(import.meta.url).resolve('smooth-dnd')

/**
 * Each cut replaces the text that starts with `from` and runs through `through`, or just `from`.
 * They are written against the minified file of smooth-dnd 0.12.1, the only form in which it is published.
 */
const cuts = [
  {
    what: 'the UMD header, which hands the library to RequireJS',
    from: '!function(e,t){"object"==typeof exports',
    through: '"use strict";',
  },
  {
    what: 'the UMD exports',
    from: 'function Pt(e,t){return console.warn(',
    through: '"__esModule",{value:!0})});',
  },
  {
    what: 'the polyfills on built-in prototypes, and the style rules',
    from: '"undefined"!=typeof window&&((Q=Element)',
    through: 'border:"1px solid #ccc"}),$);',
  },
  {
    what: 'the <style> added on import',
    from: '"undefined"!=typeof window&&function(){if("undefined"!=typeof window){var e=window.document.head',
    through: 'e.appendChild(t)}}();',
  },
  {
    what: 'the <style> for the cursor',
    from: 'function ie(e){',
    through: 't.appendChild(n),n}return null}',
    put: 'function ie(){return null}',
  },
  {
    what: 'the classes put on <body>',
    from: ',M(window.document.body,s)',
    through: 'window.document.removeEventListener("mouseup",e)})',
  },
  {
    what: 'the resize listener and the timer that outlive a container',
    from: 'window.addEventListener("resize"',
    through: 'setTimeout(function(){t()},10),',
    put: ' ',
  },
  { what: 'the polling of rectangles, which can outlive a drag', from: ',De.start()' },
  { what: 'the clearing of the selection', from: 'V(),et(', put: 'et(' },
  {
    what: 'the autoscroll, which sees into neither frames nor shadow roots',
    from: 'e.getOptions().autoScrollEnabled?ee(t,e.getScrollMaxSpeed()):',
  },
  {
    what: 'the hit test, which must see into the shadow root that holds a modal dialog',
    from: 'document.elementFromPoint(t.position.x',
    put: 'r.getRootNode().elementFromPoint?.(t.position.x',
  },
  {
    what: 'the wait for a fade that takes no time',
    from: 'function n(e,t){M(ge.ghost,"animated")',
    put: 'function n(e,t){if(!e)return t();M(ge.ghost,"animated")',
  },
  { what: 'the listeners on the document', from: 'window.document.addEventListener(', put: 'listen(', times: 6 },
  { what: 'their removal', from: 'window.document.removeEventListener(', put: 'unlisten(', times: 5 },
]

/**
 * The library hears only what `relay` tells it, so the page and other copies of it see no made-up events.
 * Work that it puts off until the next frame is done before `relay` returns, so a release never meets a stale zone.
 */
const prelude = `/*! smooth-dnd | MIT licence | Kutlu Sahin */
const listeners = { __proto__: null }
const deferred = []
const listen = (type, listener) => (listeners[type] ??= new Set()).add(listener)
const unlisten = (type, listener) => listeners[type]?.delete(listener)
const requestAnimationFrame = (work) => deferred.push(work)
export function relay(type, target, clientX, clientY) {
  for (const listener of [...(listeners[type] ?? [])]) listener({ target, clientX, clientY, preventDefault() {} })
  while (deferred.length > 0) deferred.shift()()
}
`

function applyCut(code, { what, from, through, put = '', times = 1 }) {
  const parts = code.split(from)
  if (parts.length !== times + 1 || (through && !parts[1].includes(through))) {
    throw new Error(`smooth-dnd has changed: cannot cut ${what}. Install 0.12.1, or update smooth-dnd-plugin.mjs.`)
  }
  if (through) parts[1] = parts[1].slice(parts[1].indexOf(through) + through.length)
  return parts.join(put)
}

/** A Rollup plugin that serves smooth-dnd as an ES module which leaves the page alone. */
export function smoothDnd() {
  return {
    name: 'smooth-dnd',
    resolveId: (source) => (source === 'smooth-dnd' ? entry : null),
    transform(code, id) {
      if (normalize(id) !== entry) return null
      return { code: `${prelude}${cuts.reduce(applyCut, code)}\nexport { It as smoothDnD }\n`, map: { mappings: '' } }
    },
  }
}
