import type { Node } from 'prosemirror-model'
import { Selection, type Command, type EditorState, type Transaction } from 'prosemirror-state'
import * as tables from 'prosemirror-tables'
import { sourceLike, sourceOf, withColumns } from './table-source.js'

/** Lets `amend` add to a command's transaction, knowing the selected cells as they were before. */
function amended(command: Command, amend: (transaction: Transaction, before: tables.TableRect) => void): Command {
  return (state, dispatch) =>
    command(
      state,
      dispatch &&
        ((transaction) => {
          amend(transaction, tables.selectedRect(state))
          dispatch(transaction)
        }),
    )
}

function tableAt({ doc }: Transaction, tableStart: number): { table: Node; map: tables.TableMap } {
  const table = doc.nodeAt(tableStart - 1) as Node
  return { table, map: tables.TableMap.get(table) }
}

/** Gives the new cells in `area` the look of the cells of their kind that are `rows` down and `columns` along. */
function copyLook(
  transaction: Transaction,
  tableStart: number,
  area: tables.Rect,
  rows: number,
  columns: number,
): void {
  const { table, map } = tableAt(transaction, tableStart)
  for (const position of map.cellsInRect(area)) {
    const { top, left } = map.findCell(position)
    const cell = table.nodeAt(position) as Node
    const model = table.nodeAt(map.map[(top + rows) * map.width + left + columns] ?? position)
    if (!sourceOf(cell) && model?.type === cell.type) {
      transaction.setNodeAttribute(tableStart + position, 'source', sourceLike(model))
    }
  }
}

function addRow(side: -1 | 1): Command {
  return amended(side < 0 ? tables.addRowBefore : tables.addRowAfter, (transaction, before) => {
    const { tableStart, table, map } = before
    const top = side < 0 ? before.top : before.bottom
    const endsHead = (): boolean =>
      top < map.height &&
      (tables.rowIsHeader(map, table, top - 1) || /^<thead/i.test(sourceOf(table.child(top - 1))?.section?.open ?? ''))
    // The row after a header is like the body's first.
    const towards = side < 0 || endsHead() ? 1 : -1
    const model = table.child(towards > 0 ? top : top - 1)
    transaction.setNodeAttribute(transaction.doc.resolve(tableStart).posAtIndex(top), 'source', sourceLike(model))
    copyLook(transaction, tableStart, { top, bottom: top + 1, left: 0, right: map.width }, towards, 0)
  })
}

function repeatColumns(transaction: Transaction, before: tables.TableRect, copies: (column: number) => number): void {
  transaction.setNodeAttribute(before.tableStart - 1, 'source', withColumns(before.table, before.map.width, copies))
}

function addColumn(side: -1 | 1): Command {
  return amended(side < 0 ? tables.addColumnBefore : tables.addColumnAfter, (transaction, before) => {
    const left = side < 0 ? before.left : before.right
    copyLook(transaction, before.tableStart, { top: 0, bottom: before.map.height, left, right: left + 1 }, 0, -side)
    repeatColumns(transaction, before, (column) => (column === (side < 0 ? left : left - 1) ? 2 : 1))
  })
}

export const addRowBefore = addRow(-1)
export const addRowAfter = addRow(1)
export const addColumnBefore = addColumn(-1)
export const addColumnAfter = addColumn(1)

function selects(state: EditorState, test: (selected: tables.TableRect) => boolean): boolean {
  return tables.isInTable(state) && test(tables.selectedRect(state))
}

const allRows = ({ top, bottom, map }: tables.TableRect): boolean => bottom - top === map.height
const allColumns = ({ left, right, map }: tables.TableRect): boolean => right - left === map.width

export const deleteRow: Command = (state, dispatch) =>
  (selects(state, allRows) ? tables.deleteTable : tables.deleteRow)(state, dispatch)

const deleteSomeColumns = amended(tables.deleteColumn, (transaction, before) =>
  repeatColumns(transaction, before, (column) => (column < before.left || column >= before.right ? 1 : 0)),
)

export const deleteColumn: Command = (state, dispatch) =>
  (selects(state, allColumns) ? tables.deleteTable : deleteSomeColumns)(state, dispatch)

export const deleteSelectedTable: Command = (state, dispatch) =>
  state.selection instanceof tables.CellSelection &&
  selects(state, (selected) => allRows(selected) && allColumns(selected)) &&
  tables.deleteTable(state, dispatch)

/** In HTML, a cell cannot reach from one section into the next. */
const inOneSection = ({ table, top, bottom }: tables.TableRect): boolean =>
  sourceOf(table.child(top))?.section?.offset === sourceOf(table.child(bottom - 1))?.section?.offset

export const mergeCells: Command = (state, dispatch) =>
  selects(state, inOneSection) && tables.mergeCells(state, dispatch)

export const splitCell = amended(tables.splitCell, (transaction, before) => {
  const { table, map } = tableAt(transaction, before.tableStart)
  for (const position of map.cellsInRect(before).slice(1)) {
    transaction.setNodeAttribute(before.tableStart + position, 'source', sourceLike(table.nodeAt(position)))
  }
})

export const hasHeaderRow = (state: EditorState): boolean =>
  selects(state, ({ map, table }) => tables.rowIsHeader(map, table, 0))

/** After the last cell comes a new row. */
export const goToNextCell: Command = (state, dispatch) =>
  tables.goToNextCell(1)(state, dispatch) ||
  amended(addRowAfter, (transaction, { tableStart, bottom }) => {
    const row = transaction.doc.resolve(tableStart).posAtIndex(bottom)
    transaction.setSelection(Selection.near(transaction.doc.resolve(row))).scrollIntoView()
  })(state, dispatch)

export interface TableSize {
  rows?: number
  cols?: number
  withHeaderRow?: boolean
}

const isCount = (count: number, most: number): boolean => Number.isInteger(count) && count >= 1 && count <= most

/** Puts the table in place of an empty paragraph, or else at the caret. No selected text is lost. */
export function insertTable({ rows = 3, cols = 3, withHeaderRow = true }: TableSize = {}): Command {
  return (state, dispatch) => {
    if (!isCount(rows, 1000) || !isCount(cols, 100) || tables.isInTable(state)) return false
    if (!dispatch) return true
    const { schema, selection, tr } = state
    const row = (_: unknown, index: number): Node => {
      const name = withHeaderRow && index === 0 ? 'tableHeader' : 'tableCell'
      const cell = (): Node => schema.node(name, null, schema.node('paragraph', { bare: true }))
      return schema.node('tableRow', null, Array.from({ length: cols }, cell))
    }
    const table = schema.node('table', null, Array.from({ length: rows }, row))
    const { $to } = selection
    if ($to.parent.isTextblock && $to.parent.content.size === 0) tr.replaceWith($to.before(), $to.after(), table)
    else tr.replaceRangeWith($to.pos, $to.pos, table)
    tr.doc.descendants((node, position) => {
      if (node === table) tr.setSelection(Selection.near(tr.doc.resolve(position + 1)))
    })
    dispatch(tr.scrollIntoView())
    return true
  }
}
