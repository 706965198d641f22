import fc from 'fast-check'

export const seeded = { seed: 20, numRuns: 300 }

export const box = (left, top, width, height) => ({ left, top, right: left + width, bottom: top + height })

export function zone(area, boxes, rest = {}) {
  const items = boxes.map((box, index) => ({ index, box }))
  return { key: 'zone', label: 'Zone', box: area, items, length: items.length, rtl: false, ...rest }
}

/** Lays cells out as a wrapping flex box 600 wide does. */
function wrap(cells, gap) {
  let [left, top, bottom] = [0, 0, 0]
  const boxes = cells.map(([width, height]) => {
    if (left + width > 600) [left, top] = [0, bottom + gap]
    const cell = box(left, top, width, height)
    left += width + gap
    bottom = Math.max(bottom, cell.bottom)
    return cell
  })
  return zone(box(0, 0, 600, bottom + 40), boxes)
}

function stack(cells, gap) {
  let top = 0
  const boxes = cells.map(([width, height], index) => {
    const cell = box(index % 2 ? 600 - width : 0, top, width, height)
    top = cell.bottom + gap
    return cell
  })
  return zone(box(0, 0, 600, top + 40), boxes)
}

const cells = (widest) =>
  fc.array(fc.tuple(fc.integer({ min: 20, max: widest }), fc.integer({ min: 8, max: 200 })), { minLength: 2 })

/** A gap of -1 is a table with collapsed borders. */
export const columns = fc.tuple(cells(600), fc.integer({ min: -1, max: 30 })).map((layout) => stack(...layout))
export const grids = fc.tuple(cells(280), fc.integer({ min: 0, max: 30 })).map((layout) => wrap(...layout))
