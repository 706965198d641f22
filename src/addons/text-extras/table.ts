import {
  BetweenHorizontalEnd,
  BetweenHorizontalStart,
  BetweenVerticalEnd,
  BetweenVerticalStart,
  Columns3,
  Grid2x2Plus,
  PanelTop,
  Rows3,
  Table,
  TableCellsMerge,
  TableCellsSplit,
  Trash2,
} from 'lucide'
import { keydownHandler } from 'prosemirror-keymap'
import type { Node } from 'prosemirror-model'
import { Plugin, type Command, type EditorState, type Transaction } from 'prosemirror-state'
import { deleteTable, goToNextCell, tableEditing, TableMap, toggleHeader } from 'prosemirror-tables'
import type { ElementFacts, TextButton, TextExtension } from '../../core.js'
import * as commands from './table-commands.js'
import { sourceOf } from './table-source.js'
import { rowView, tableCss, tableView } from './table-views.js'

const suits: TextExtension['suits'] = ({ inline }) => !inline

const widest = 1000

/** The library would mend a ragged table at the first keystroke, so such a table stays opaque. */
function isWellFormed(table: Node): boolean {
  const width = (row: Node): number => row.children.reduce((sum, cell) => sum + Number(cell.attrs.colspan), 0)
  return table.children.every((row) => width(row) <= widest) && !TableMap.get(table).problems
}

function spanOf(element: ElementFacts, name: string): number {
  return Number(/^\s*\d+/.exec(element.attribute(name) ?? '')?.[0] ?? 1)
}

/** The styles are those of a new cell. One that came from HTML keeps its own, as only changes are written. */
function cell(name: string, tag: string, tableRole: string): TextExtension {
  const written = (span: unknown): string | null => (span === 1 ? null : String(span))
  return {
    name,
    node: {
      content: 'block+',
      tableRole,
      isolating: true,
      attrs: { colspan: { default: 1 }, rowspan: { default: 1 } },
    },
    html: {
      tags: [tag],
      read(element) {
        const [colspan, rowspan] = [spanOf(element, 'colspan'), spanOf(element, 'rowspan')]
        // The tag is no attr of the node. It stays in its source, and so is rewritten when a cell becomes a header.
        return colspan > 0 && rowspan > 0 && { colspan, rowspan, tag }
      },
      write: (attrs) => ({
        tag: (attrs.tag as string | undefined) ?? tag,
        attributes: { colspan: written(attrs.colspan), rowspan: written(attrs.rowspan) },
        styles: { border: '1px solid #c8ccd2', padding: '6px 10px', 'text-align': 'start', 'vertical-align': 'top' },
      }),
    },
    suits,
  }
}

export const tableCell = cell('tableCell', 'td', 'cell')
export const tableHeader = cell('tableHeader', 'th', 'header_cell')

export const tableRow: TextExtension = {
  name: 'tableRow',
  node: { content: '(tableCell | tableHeader)*', tableRole: 'row' },
  html: { tags: ['tr'], write: () => ({ tag: 'tr' }) },
  nodeView: rowView,
  suits,
}

/** The library fills new and cleared cells with a paragraph, whose margins would make the row taller. */
function bareEmptyCells({ doc, tr }: EditorState): Transaction | null {
  doc.descendants((node, position, parent) => {
    const isFiller = node.type.name === 'paragraph' && !node.childCount && !node.attrs.bare && !sourceOf(node)
    if (isFiller && parent?.type.spec.tableRole && parent.childCount === 1) tr.setNodeAttribute(position, 'bare', true)
    return !node.isTextblock
  })
  return tr.docChanged ? tr : null
}

const toggleHeaderRow = toggleHeader('row')

const menu: readonly TextButton[] = [
  { name: 'tableinsert', label: 'Insert table', icon: Grid2x2Plus, action: commands.insertTable() },
  { name: 'tableinsertrowbefore', label: 'Add row above', icon: BetweenHorizontalStart, action: commands.addRowBefore },
  { name: 'tableinsertrowafter', label: 'Add row below', icon: BetweenHorizontalEnd, action: commands.addRowAfter },
  {
    name: 'tableinsertcolbefore',
    label: 'Add column before',
    icon: BetweenVerticalStart,
    action: commands.addColumnBefore,
  },
  { name: 'tableinsertcolafter', label: 'Add column after', icon: BetweenVerticalEnd, action: commands.addColumnAfter },
  {
    name: 'tablerowheader',
    label: 'Header row',
    icon: PanelTop,
    action: toggleHeaderRow,
    isActive: commands.hasHeaderRow,
  },
  { name: 'tablemergecells', label: 'Merge cells', icon: TableCellsMerge, action: commands.mergeCells },
  { name: 'tablesplitcells', label: 'Split cell', icon: TableCellsSplit, action: commands.splitCell },
  { name: 'tabledeleterow', label: 'Delete row', icon: Rows3, action: commands.deleteRow },
  { name: 'tabledeletecol', label: 'Delete column', icon: Columns3, action: commands.deleteColumn },
  { name: 'tabledelete', label: 'Delete table', icon: Trash2, action: deleteTable },
]

const plainCommands: Record<string, Command> = {
  addRowBefore: commands.addRowBefore,
  addRowAfter: commands.addRowAfter,
  addColumnBefore: commands.addColumnBefore,
  addColumnAfter: commands.addColumnAfter,
  deleteRow: commands.deleteRow,
  deleteColumn: commands.deleteColumn,
  deleteTable,
  mergeCells: commands.mergeCells,
  splitCell: commands.splitCell,
  toggleHeaderRow,
  toggleHeaderColumn: toggleHeader('column'),
  goToNextCell: goToNextCell(1),
  goToPreviousCell: goToNextCell(-1),
}

/** At the start of a list item in a cell, Tab is the list's. */
function unlessAtItem(command: Command): Command {
  return (state, dispatch) => {
    const { $from, empty } = state.selection
    const atItem = empty && $from.depth > 1 && $from.parentOffset === 0 && /Item$/.test($from.node(-1).type.name)
    return !atItem && command(state, dispatch)
  }
}

export const table: TextExtension = {
  name: 'table',
  node: { group: 'block', content: 'tableRow+', tableRole: 'table', isolating: true, isWellFormed },
  html: {
    tags: ['table'],
    write: () => ({ tag: 'table', styles: { width: '100%', 'border-collapse': 'collapse', 'table-layout': 'fixed' } }),
  },
  nodeView: tableView,
  css: tableCss,
  suits,
  commands: {
    insertTable: commands.insertTable,
    ...Object.fromEntries(Object.entries(plainCommands).map(([name, command]) => [name, () => command])),
  },
  plugins: () => [
    new Plugin({
      props: {
        handleKeyDown: keydownHandler({
          Backspace: commands.deleteSelectedTable,
          Delete: commands.deleteSelectedTable,
        }),
      },
      appendTransaction: (_, before, state) => (before.doc === state.doc ? null : bareEmptyCells(state)),
    }),
    tableEditing(),
  ],
  keys: { Tab: unlessAtItem(commands.goToNextCell), 'Shift-Tab': unlessAtItem(goToNextCell(-1)) },
  buttons: [{ name: 'table', label: 'Table', icon: Table, action: { kind: 'menu', buttons: menu } }],
}
