export const limits = {
  megabytes: 50,
  markupMegabytes: 10,
  jsonLevels: 1000,
  /** Objects and lists, each of which costs far more memory than its two bytes. */
  jsonContainers: 3_000_000,
  htmlLevels: 500,
} as const
