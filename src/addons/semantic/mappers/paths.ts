import { CmintError } from '../../../core.js'
import { isReservedName } from '../limits.js'

export interface PathOptions {
  /** Given, as it is, when the path leads to nothing or to something empty. */
  defaultValue?: unknown
  /** Not called for what is missing. Declared as a method, so that it may name the type it expects. */
  transform?(value: unknown): unknown
}

export function stepsOf(path: string): string[] {
  const step = /(?:^|\.)([^.[\]]+)|\[(?:(-?\d+)|"([^"]*)"|'([^']*)')\]/y
  const steps: string[] = []
  do {
    const match = typeof path === 'string' ? step.exec(path) : null
    if (!match) {
      throw new CmintError('invalid-argument', `"${String(path)}" is not a path. Write one like images[0].url.`)
    }
    steps.push(match[1] ?? match[2] ?? match[3] ?? match[4] ?? '')
  } while (step.lastIndex < path.length)
  return steps
}

function follow(value: unknown, step: string): unknown {
  if (typeof value !== 'object' || value === null || isReservedName(step)) return undefined
  if (Array.isArray(value) && /^-\d+$/.test(step)) return value.at(Number(step))
  return Object.hasOwn(value, step) ? (value as Record<string, unknown>)[step] : undefined
}

/** Parsed content has every key, so an empty title or list is one that the author left out. `0` and `false` count. */
export function isMissing(value: unknown): boolean {
  return value === undefined || value === null || value === '' || (Array.isArray(value) && value.length === 0)
}

export function finish(value: unknown, { defaultValue, transform }: PathOptions): unknown {
  if (isMissing(value)) return defaultValue === undefined ? value : defaultValue
  return transform ? transform(value) : value
}

/** Reads `images[0].url`, `items[-1].title` or `data["my.tag"]`, through own properties only. */
export function getByPath(source: unknown, path: string, options: PathOptions = {}): unknown {
  return finish(stepsOf(path).reduce(follow, source), options)
}

export function hasPath(source: unknown, path: string): boolean {
  return !isMissing(getByPath(source, path))
}

/** The value at the first of `paths` that has one. */
export function getFirstExisting(source: unknown, paths: readonly string[], defaultValue?: unknown): unknown {
  if (!Array.isArray(paths)) {
    throw new CmintError('invalid-argument', "getFirstExisting needs an array of paths, like ['title', 'subtitle'].")
  }
  const path = paths.find((candidate) => hasPath(source, candidate))
  return path === undefined ? defaultValue : getByPath(source, path)
}
