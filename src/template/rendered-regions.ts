import type { DocumentReader, Region } from '../document/reader.js'
import { reportingTo } from '../errors/report.js'
import { CmintError } from '../errors/cmint-error.js'
import type { Block, CmintDocument, Editable } from '../registry/data.js'
import { registry } from '../registry/registry.js'
import { readsDiffer } from './document-reads.js'
import { renderForStage, type StageRender } from './stage-render.js'

type Shell = Pick<StageRender, 'shell' | 'reads'>

const shells = new WeakMap<Block, Shell & Editable & { revision: number }>()

/** Faults are left to the stage, which renders the same block and reports them. */
function render(block: Block, data: CmintDocument): Shell {
  try {
    return reportingTo(
      () => undefined,
      () => renderForStage(block, data),
    )
  } catch (error) {
    if (!(error instanceof CmintError)) throw error
    return { shell: '', reads: [] }
  }
}

/** Whether the block's markup has this region now. A condition may leave one out, as with a third column. */
export function isRendered({ parent = '', context = '' }: Region, reader: DocumentReader): boolean {
  const { data } = reader
  const { revision } = registry
  const block = reader.block(parent) as Block
  let known = shells.get(block)
  if (known?.revision !== revision || readsDiffer(known.reads, known, data)) {
    known = { ...render(block, data), revision, content: data.content, fields: data.fields }
    shells.set(block, known)
  }
  return known.shell.includes(`<!--cm-context:${encodeURIComponent(context)}:`)
}

/** A region that is not rendered would hide what is dropped in it, so it is listed only while it holds blocks. */
export function listedRegions({ id, contexts = {} }: Block, reader: DocumentReader): Region[] {
  return Object.keys(contexts)
    .map((context) => ({ parent: id, context }))
    .filter((region) => reader.blocksIn(region).length > 0 || isRendered(region, reader))
}
