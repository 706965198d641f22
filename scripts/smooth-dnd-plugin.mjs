import { createRequire } from 'node:module'
import { normalize } from 'node:path'

const entry = createRequire(import.meta.url).resolve('smooth-dnd')

/**
 * Each cut replaces the text that starts with `from` and runs through `through`, or just `from`.
 * They are written against the minified file of smooth-dnd 0.12.1, the only form in which it is published.
 */
const sideEffects = [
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
  { what: 'the <style> for the cursor', from: 'n.getOptions().dragClass?setTimeout(', through: 'Ce=ie(o),' },
  { what: 'its removal', from: 'Ce&&(function(e){e&&', through: 'Ce=null),' },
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
  { what: 'the listeners on the document', from: 'window.document.addEventListener(', put: 'listen(', times: 6 },
  { what: 'their removal', from: 'window.document.removeEventListener(', put: 'unlisten(', times: 5 },
]

/** What src/drag/gesture.ts has no use for: it drags one copy over empty drop zones, with no animation. */
const unusedParts = [
  {
    what: 'the sorting of children',
    from: 'return"drop-zone"===e.getOptions().behaviour?',
    through: 'vt,Ct,Dt,St)',
    put: 'return Rt(e)(dt,gt,Dt)',
  },
  { what: 'the measuring of children', from: 'getBeginEndOfDOMRect:', through: 'o.set(e,"scrollValue",t)},' },
  { what: 'their sizes', from: 'getSize:i,' },
  { what: 'their wrappers', from: 'L(e,f)||(t=function(e){if(It.wrapChild)', through: 'return e}(e)),' },
  { what: 'their unwrapping', from: 'l.dispose(),function(t){It.wrapChild&&', through: '}(e.element)' },
  { what: 'their transitions', from: ',o.forEach(function(e){return it(e,!0', through: 'l.start()' },
  { what: 'horizontal containers', from: '"horizontal"===s?G:W', put: 'W' },
  { what: 'the drop handler and the scroll listeners', from: ',a=st(r),l=function(t,n){', through: 's()});', put: ';' },
  {
    what: 'the moving of children on a drop',
    from: 'l.stop(),t&&t.dropPlaceholderContainer',
    through: 'onTranslated:function(){s()},',
    put: 'i=Ot(r)},',
  },
  { what: 'containers that grow', from: ',o&&(o=!1,requestAnimationFrame(', through: 'e.onTranslated()})}))' },
  {
    what: 'the disposal of a container during a drag',
    from: 'if(pe.splice(pe.indexOf(e),1),',
    through: 'we=Qe(de))}',
    put: 'pe.splice(pe.indexOf(e),1)',
  },
  { what: 'handles', from: ',r=o.getOptions().dragHandleSelector', through: '}a&&', put: ';o.layout.invalidate();' },
  { what: 'the poller, and the sniffing for phones', from: ',De=(ae=null', through: '/Windows Phone/i))' },
  { what: 'the delay on phones', from: '"number"==typeof t?t:Se?200:0', put: 't' },
  {
    what: 'containing and locked axes',
    from: 'var n=me.container.getOptions();"contain"===n.behaviour?',
    through: 'me.mousePosition.x=t.clientX):',
  },
  { what: 'the retry of a skipped frame', from: 'var He,Ye,ke,Ge,We=', through: 'Ke(me,de))}' },
  { what: 'its start', from: '(be=!we(me))&&We()', put: 'we(me)' },
  { what: 'its end', from: 'De.stop(),qe(),' },
  {
    what: 'the animation of a drop',
    from: 'function t(e,t,n){var o=e.top,r=e.left;M(ge.ghost,"animated")',
    through: 'else n(C.animationDuration,i)}var p',
    put: 'i()',
  },
  { what: 'the fading of the ghost', from: 'if(1!==t&&(c=c?', through: 'n&&(r.style.opacity="0")});' },
  { what: 'the callback on a start', from: '$e(!0),' },
  { what: 'the callback on an end', from: '$e(ve=!1)', put: 've=!1' },
  { what: 'cancelling', from: ',cancelDrag:ot' },
  { what: 'its public name', from: 'It.cancelDrag=function(){rt.cancelDrag()},' },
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

/** A Rollup plugin that serves smooth-dnd as an ES module which leaves the page alone, without the parts that Cmint never runs. */
export function smoothDnd() {
  return {
    name: 'smooth-dnd',
    resolveId: (source) => (source === 'smooth-dnd' ? entry : null),
    transform(code, id) {
      if (normalize(id) !== entry) return null
      const cut = [...sideEffects, ...unusedParts].reduce(applyCut, code)
      return { code: `${prelude}${cut}\nexport { It as smoothDnD }\n`, map: { mappings: '' } }
    },
  }
}
