import type { TextJson } from '../../../core.js'
import { joinTexts } from './inline-nodes.js'

export interface Task {
  done: boolean
  /** ADF blocks. */
  blocks: TextJson[]
}

/**
 * An ADF task holds one run of text, and only task lists nest in it. So its paragraphs become lines, and any other
 * block interrupts the list. The ids are left empty for `numberTasks`.
 */
export function writeTasks(tasks: Task[]): TextJson[] {
  const written: TextJson[] = []
  let list: TextJson[] | undefined
  const add = (entry: TextJson): void => {
    if (!list) written.push({ type: 'taskList', attrs: { localId: '' }, content: (list = []) })
    list.push(entry)
  }
  for (const { done, blocks } of tasks) {
    const end = blocks.findIndex((block) => block.type !== 'paragraph')
    const paragraphs = end < 0 ? blocks : blocks.slice(0, end)
    const lines = paragraphs.flatMap(({ content = [] }, index) =>
      index ? [{ type: 'hardBreak' }, ...content] : content,
    )
    const attrs = { localId: '', state: done ? 'DONE' : 'TODO' }
    add({ type: 'taskItem', attrs, ...(lines.length > 0 && { content: joinTexts(lines) }) })
    for (const block of blocks.slice(paragraphs.length)) {
      if (block.type !== 'taskList') {
        written.push(block)
        list = undefined
      } else if (list) list.push(block)
      else block.content?.forEach(add)
    }
  }
  return written
}

/** Gives each task and task list without an id the next free `task-1`, `task-2`…, so that the output is always the same. */
export function numberTasks(nodes: TextJson[]): void {
  const taken = new Set<unknown>()
  const waiting: TextJson[] = []
  const visit = (node: TextJson): void => {
    if (node.attrs?.localId) taken.add(node.attrs.localId)
    else if (node.type === 'taskList' || node.type === 'taskItem') waiting.push(node)
    node.content?.forEach(visit)
  }
  nodes.forEach(visit)
  let number = 1
  for (const node of waiting) {
    while (taken.has(`task-${number}`)) number++
    node.attrs = { ...node.attrs, localId: `task-${number++}` }
  }
}
