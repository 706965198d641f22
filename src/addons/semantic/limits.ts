/** How deep the JSON of a tagged block may nest. `JSON.stringify` overflows the stack on far deeper values. */
export const deepestData = 200
/** The same for a whole document, attributes included, since it is printed as `raw`. */
export const deepestDocument = 1000
/** Every element repeats its nearest heading, so a long one would multiply the size of the printed result. */
export const longestNearestHeading = 200

export function nestsDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false
  return levels === 0 || Object.values(value).some((child) => nestsDeeper(child, levels - 1))
}

/** Names that lead from data to the language's own objects. */
export const isReservedName = (name: string): boolean => /^(?:__proto__|constructor|prototype)$/.test(name)
