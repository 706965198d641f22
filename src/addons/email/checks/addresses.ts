import { Html } from '../../../core.js'
import { error, quote, warning, type Fault, type Say } from './finding.js'
import { labelOf, type Styled } from './page-elements.js'

const empty = /^(?:#|https?:\/*|mailto:|tel:)?$/i

/** An address that starts with any other sign starts with a merge tag, whatever its syntax. */
const relative = /^(?![a-z][a-z\d+.-]*:|__)(?:[\p{L}\p{N}_./\\?]|#[\w-]+$)/iu

const unsubscribing =
  /unsub|opt[\s_-]?out|abmeld|abbestell|austragen|d[ée]sinscri|d[ée]sabonn|de baja|cancelar (?:la |a )?(?:su[bs]+cri|inscri)|descadastr|disiscri|annulla l.iscrizione|afmeld|uitschrijv|avregistrera|wypisz|отпис|配信停止|配信解除|退订|取消訂閱|수신\s?거부/i

export function* checkLinks(elements: readonly Styled[]): Iterable<Fault> {
  const namesOf = ({ element }: Styled): (string | undefined)[] =>
    ['id', 'name'].map((name) => Html.attributeValue(element, name))
  const anchors = new Set(['top', ...elements.flatMap(namesOf)])
  for (const styled of elements) {
    const { element } = styled
    if (element.name !== 'a' && element.name !== 'area') continue
    const href = Html.attributeValue(element, 'href')?.trim()
    if (
      href === undefined
        ? namesOf(styled).some(Boolean)
        : href.startsWith('#') && href !== '#' && anchors.has(href.slice(1))
    )
      continue
    const isEmpty = empty.test(href ?? '')
    if (!isEmpty && !relative.test(href ?? '')) continue
    const label = labelOf(element)
    const link = (say: Say): string => (label ? say('The link {label}', { label: quote(label) }) : say('A link'))
    yield isEmpty
      ? error('empty-link', element.start, (say) =>
          say('{link} goes nowhere. Give it an address, or remove it.', { link: link(say) }),
        )
      : error('relative-link', element.start, (say) =>
          say('{link} goes to {address}, which an inbox cannot find. Use a full address that starts with https://.', {
            link: link(say),
            address: quote(href ?? ''),
          }),
        )
  }
}

export function* checkImageAddresses(elements: readonly Styled[]): Iterable<Fault> {
  for (const { element, style } of elements) {
    const css = `${style.get('background') ?? ''} ${style.get('background-image') ?? ''}`
    const addresses: (string | undefined)[] = Html.css.urlsIn(css).map(({ url }) => url)
    addresses.push(Html.attributeValue(element, 'background'))
    if (element.name === 'img') {
      const src = Html.attributeValue(element, 'src')?.trim() ?? ''
      if (empty.test(src))
        yield error('empty-image', element.start, (say) =>
          say('An image has no address. Choose an image, or remove it.'),
        )
      else addresses.push(src)
    }
    for (const address of addresses) {
      if (!address) continue
      if (/^data:/i.test(address)) {
        yield error('data-image', element.start, (say) =>
          say(
            'An image is embedded as a data: address, which Gmail does not show. Upload it, and use its https:// address.',
          ),
        )
      } else if (relative.test(address) || /^(?:blob|file):/i.test(address)) {
        yield error('relative-image', element.start, (say) =>
          say('The image {address} will not load in an inbox. Use a full address that starts with https://.', {
            address: quote(address),
          }),
        )
      }
    }
  }
}

/** Senders also make the link from a merge tag or an `<unsubscribe>` element. */
export function* checkUnsubscribe(elements: readonly Styled[], html: string): Iterable<Fault> {
  const hasLink = elements.some(({ element, hidden }) => {
    if (hidden || element.name !== 'a') return !hidden && element.name === 'unsubscribe'
    return unsubscribing.test(`${Html.attributeValue(element, 'href') ?? ''} ${labelOf(element)}`)
  })
  if (hasLink || /[%[][\w\s.:=-]{0,40}unsub/i.test(html) || Html.findCode(html).some(({ text }) => /unsub/i.test(text)))
    return
  yield warning('no-unsubscribe', -1, (say) =>
    say(
      'There is no unsubscribe link. Add one to the footer, unless this is a receipt or another message that is not marketing.',
    ),
  )
}
