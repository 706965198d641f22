/** How many letters must be added, dropped, changed or swapped to make one word of the other. */
function distance(one: string, other: string): number {
  let older: number[] = []
  let last = Array.from({ length: other.length + 1 }, (_, index) => index)
  for (let i = 1; i <= one.length; i++) {
    const row = [i]
    for (let j = 1; j <= other.length; j++) {
      const isSwap = one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1]
      const changed = (last[j - 1] ?? 0) + Number(one[i - 1] !== other[j - 1])
      const swapped = isSwap ? (older[j - 2] ?? Infinity) + 1 : Infinity
      row.push(Math.min((last[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1, changed, swapped))
    }
    older = last
    last = row
  }
  return last.at(-1) ?? 0
}

const bare = (word: string): string => word.replace(/^-+/, '').toLowerCase()

/** A sentence that offers the known word nearest to a mistyped one, if any is near. */
export function suggestion(typed: string, known: readonly string[]): string | undefined {
  const word = bare(typed.slice(0, 60))
  const [nearest] = known
    .map((name) => ({ name, edits: word.length > 1 && bare(name).startsWith(word) ? 1 : distance(word, bare(name)) }))
    .filter(({ edits }) => edits <= Math.min(Math.ceil(word.length / 3), word.length - 1, 3))
    .sort((one, other) => one.edits - other.edits)
  return nearest && `Did you mean "${nearest.name}"?`
}
