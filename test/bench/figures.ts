export const median = (values: number[]) => values.toSorted((one, other) => one - other)[values.length >> 1]

/** Every measurement of a run, by names such as `cmint 1000 open`. */
export class Figures {
  private readonly taken = new Map<string, number[]>()

  add(prefix: string, values: Record<string, number>) {
    for (const [name, value] of Object.entries(values)) {
      const key = `${prefix} ${name}`
      this.taken.set(key, [...(this.taken.get(key) ?? []), value])
    }
    console.error(
      prefix,
      Object.entries(values)
        .map(([name, value]) => `${name} ${value.toFixed(1)}`)
        .join(', '),
    )
  }

  prefixesWith(name: string) {
    return [...this.taken.keys()].filter((key) => key.endsWith(` ${name}`)).map((key) => key.slice(0, -name.length - 1))
  }

  /** The median of the rounds; NaN for what was not measured. */
  of(key: string) {
    return median(this.taken.get(key) ?? [NaN])
  }
}
