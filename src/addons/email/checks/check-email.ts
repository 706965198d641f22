import {
  describeComponent,
  inspectDocument,
  mergeTagsOf,
  readDocument,
  renderMarkup,
  type Block,
  type CmintDocument,
  type Inspection,
} from '../../../core.js'
import { inlineAndReport, type InliningNote } from '../render/inline-css.js'
import { checkImageAddresses, checkLinks, checkUnsubscribe } from './addresses.js'
import { checkAltText, type Values } from './alt-text.js'
import { checkContrast } from './contrast.js'
import { checkCssSupport } from './css-support.js'
import { inEnglish, warning, type Fault, type Finding } from './finding.js'
import { checkInlining } from './inlining.js'
import { checkMergeTags, checkTypedTags } from './merge-tags.js'
import { pageElements } from './page-elements.js'
import { checkSubject } from './subject.js'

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

const childrenOf = ({ contexts }: Block): Block[] => Object.values(contexts ?? {}).flat()

function withDescendants(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => [block, ...withDescendants(childrenOf(block))])
}

/** Tells the innermost block at an offset of the page, since a block is listed before those inside it. */
function ownersIn({ html, blocks }: Inspection): (offset: number) => string | null {
  const owners = new Int32Array(html.length).fill(-1)
  blocks.forEach(({ start, end }, index) => owners.fill(index, start, end))
  return (offset) => blocks[owners[offset] ?? -1]?.id ?? null
}

/** The outermost blocks that put nothing in the email, as the kit's image does until it has an address. */
function emptyBlocks(blocks: readonly Block[], document: CmintDocument, placed: ReadonlySet<string>): Block[] {
  return blocks.flatMap((block) => {
    if (placed.has(block.id)) return emptyBlocks(childrenOf(block), document, placed)
    if (!describeComponent(block.name, document.template)) return []
    const isEmpty = renderMarkup({ ...document, saved: [block], customComponents: [] }) === ''
    return isEmpty ? block : emptyBlocks(childrenOf(block), document, placed)
  })
}

export function reportOn(data: unknown, say = inEnglish): Report {
  const document = readDocument(data)
  const inspection = inspectDocument(document)
  const { html, blocks, problems } = inspection
  const notes: InliningNote[] = []
  const sent = inlineAndReport(html, (note) => notes.push(note))
  const kilobytes = Math.ceil(new TextEncoder().encode(sent).length / 1024)
  const elements = pageElements(html, sent)
  const displays = new Map(blocks.map(({ id, display }) => [id, display]))
  const empty = emptyBlocks(document.saved, document, new Set(displays.keys()))
  for (const { id, name } of empty) displays.set(id, describeComponent(name, document.template)?.display ?? name)

  const ownerAt = ownersIn(inspection)
  const stored = new Map<string | null, Block>(withDescendants(document.saved).map((block) => [block.id, block]))
  // A block that its parent's hook rewrote has no range, so its images are found in the parent's.
  const valuesAt = (offset: number): Values[] => {
    const block = stored.get(ownerAt(offset))
    return block ? withDescendants([block]) : [document]
  }
  const rules = mergeTagsOf(document.template)
  const faults = [
    ...checkSubject(document),
    ...checkSize(kilobytes),
    ...checkUnsubscribe(elements, html),
    ...checkMergeTags(html, rules),
    ...checkLinks(elements),
    ...checkImageAddresses(elements),
    ...checkAltText(elements, valuesAt),
    ...checkContrast(elements, ownerAt),
    ...checkCssSupport(elements),
    ...checkInlining(notes),
  ].sort((one, other) => one.at - other.at)

  const leftOut = say('This block is empty, so it is left out of the email. Fill it in, or remove it.')
  const all: Finding[] = [
    ...problems.map(({ code, message, blockId }): Finding => ({ code, severity: 'error', message, blockId })),
    ...faults.map(({ at, wording, ...fault }) => ({ ...fault, message: wording(say), blockId: ownerAt(at) })),
    ...[[null, document] as const, ...stored].flatMap(([blockId, values]) =>
      [...checkTypedTags(values, rules)].map(({ code, severity, wording }) => ({
        code,
        severity,
        message: wording(say),
        blockId,
      })),
    ),
    ...empty.map(({ id }): Finding => ({ code: 'empty-block', severity: 'warning', message: leftOut, blockId: id })),
  ]
  const distinct = [...new Map(all.map((finding) => [`${finding.blockId} ${finding.message}`, finding])).values()]
  return {
    findings: distinct.sort((one, other) => one.severity.localeCompare(other.severity)),
    kilobytes,
    displays,
  }
}

/** What to put right before an email is sent: errors, then warnings. */
export function checkEmail(data: unknown): Finding[] {
  return reportOn(data).findings
}
