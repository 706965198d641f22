import { Plugin } from 'prosemirror-state'

/**
 * Chromium puts what is typed at either end of a link outside it, and so drops it when the link is the whole editable
 * element, as a button is. An `<a>` without an address is no link, so the address is lifted for the moment of the input.
 */
export function linkHostPlugin(): Plugin {
  return new Plugin({
    props: {
      handleDOMEvents: {
        beforeinput({ dom }) {
          const address = dom.localName === 'a' ? dom.getAttribute('href') : null
          if (address === null) return
          const restore = (): void => {
            if (!dom.hasAttribute('href')) dom.setAttribute('href', address)
            dom.removeEventListener('input', restore)
          }
          dom.removeAttribute('href')
          dom.addEventListener('input', restore)
          // An input that is cancelled fires no `input`.
          requestAnimationFrame(restore)
        },
      },
    },
  })
}
