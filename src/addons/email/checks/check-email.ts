import { inspectDocument, readDocument, type Block } from '../../../core.js'
import { renderEmail } from '../render/render-email.js'
import { checkImageAddresses, checkLinks, checkUnsubscribe } from './addresses.js'
import { checkAltText, type Values } from './alt-text.js'
import { checkContrast } from './contrast.js'
import { checkCssSupport } from './css-support.js'
import { inEnglish, warning, type Fault, type Finding } from './finding.js'
import { checkMergeTags } from './merge-tags.js'
import { pageElements } from './page-elements.js'

/** Gmail shows this many kilobytes of an email's HTML. */
export const clipKilobytes = 102

export interface Report {
  findings: Finding[]
  /** Of the HTML that is sent, rounded up. */
  kilobytes: number
  /** What the palette calls each block, by id. */
  displays: ReadonlyMap<string, string>
}

function* checkSize(kilobytes: number): Iterable<Fault> {
  if (kilobytes <= clipKilobytes) return
  yield warning('size', -1, (say) =>
    say('The email is {size} KB, and Gmail hides everything past {max} KB. Shorten it, or remove some blocks.', {
      size: kilobytes,
      max: clipKilobytes,
    }),
  )
}

function withDescendants(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => [block, ...withDescendants(Object.values(block.contexts ?? {}).flat())])
}

export function reportOn(data: unknown, say = inEnglish): Report {
  const document = readDocument(data)
  const { html, blocks, problems } = inspectDocument(document)
  const sent = renderEmail(document).html
  const kilobytes = Math.ceil(new TextEncoder().encode(sent).length / 1024)
  const elements = pageElements(html, sent)

  const stored = new Map<string | null, Block>(withDescendants(document.saved).map((block) => [block.id, block]))
  // A block that its parent's hook rewrote has no range, so its images are found in the parent's.
  const valuesAt = (offset: number): Values[] => {
    const block = stored.get(ownerAt(offset))
    return block ? withDescendants([block]) : [document]
  }
  const ownerAt = (offset: number): string | null =>
    blocks.findLast(({ start, end }) => start <= offset && offset < end)?.id ?? null
  const faults = [
    ...checkSize(kilobytes),
    ...checkUnsubscribe(elements, html),
    ...checkMergeTags(html),
    ...checkLinks(elements),
    ...checkImageAddresses(elements),
    ...checkAltText(elements, valuesAt),
    ...checkContrast(elements, ownerAt),
    ...checkCssSupport(elements),
  ].sort((one, other) => one.at - other.at)

  const all: Finding[] = [
    ...problems.map(({ code, message, blockId }): Finding => ({ code, severity: 'error', message, blockId })),
    ...faults.map(({ at, wording, ...fault }) => ({ ...fault, message: wording(say), blockId: ownerAt(at) })),
  ]
  const distinct = [...new Map(all.map((finding) => [`${finding.blockId} ${finding.message}`, finding])).values()]
  return {
    findings: distinct.sort((one, other) => one.severity.localeCompare(other.severity)),
    kilobytes,
    displays: new Map(blocks.map(({ id, display }) => [id, display])),
  }
}

/** What to put right before an email is sent: errors, then warnings. */
export function checkEmail(data: unknown): Finding[] {
  return reportOn(data).findings
}
