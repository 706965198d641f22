import type { Styled } from './styled-tree.js'

/** How many siblings come before or after an element, by the pseudo-class that counts them. */
export type Places = Record<'nth-child' | 'nth-last-child' | 'nth-of-type' | 'nth-last-of-type', number>

const known = new WeakMap<Styled, Places>()

export const siblingsOf = (element: Styled): Styled[] => element.parent?.children ?? [element]

/** Counts a row of siblings once for all of them. css-select would count it again for each. */
export function placesOf(element: Styled): Places {
  if (known.has(element)) return known.get(element) as Places
  const siblings = siblingsOf(element)
  const totals = new Map<string, number>()
  const ofType = siblings.map(({ name }) => {
    const before = totals.get(name) ?? 0
    totals.set(name, before + 1)
    return before
  })
  siblings.forEach((sibling, index) => {
    const before = ofType[index] ?? 0
    known.set(sibling, {
      'nth-child': index,
      'nth-last-child': siblings.length - 1 - index,
      'nth-of-type': before,
      'nth-last-of-type': (totals.get(sibling.name) ?? 0) - 1 - before,
    })
  })
  return known.get(element) as Places
}
