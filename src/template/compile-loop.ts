import { CmintError } from '../errors/cmint-error.js'
import { report } from '../errors/report.js'
import { decodeAttribute, type HtmlAttribute } from '../html/nodes.js'
import { expressionOf, fail, type Site } from './compilation.js'
import { member, type Names } from './evaluate.js'
import { renderParts, withNames, type Part } from './scope.js'

export interface Loop {
  readonly variables: readonly string[]
  /** The site inside the loop. */
  readonly site: Site
  repeat(body: readonly Part[]): Part
}

/** A stored number must not be able to stall a render. */
const maxCount = 10_000

const identifier = /^[a-z_$][\w$]*$/i

/** The value, the key and the index of each turn. */
function turnsOf(value: unknown, owner: string): unknown[][] {
  if (typeof value === 'number') {
    if (value <= maxCount) return Array.from({ length: value }, (_, index) => [index + 1, index])
    report(new CmintError('limit', `A v-for of ${owner} counts to ${value}; the limit is ${maxCount}.`))
  }
  if (typeof value === 'string' || Array.isArray(value)) return Array.from(value, (item, index) => [item, index])
  if (!value || typeof value !== 'object') return []
  return Object.entries(value).map(([key, item], index) => [item, key, index])
}

/** Reads `item in list`, `(item, index) in list`, `(value, key, index) in object` or `{ a, b } in list`. */
export function compileLoop(site: Site, attribute: HtmlAttribute): Loop {
  const [, head = '', code = ''] = /^\s*\(?([^]*?)\)?\s+(?:in|of)\s+([^]+)$/.exec(decodeAttribute(attribute.raw)) ?? []
  const split = (list: string): string[] => list.split(',').map((name) => name.trim())
  const keys = /^\s*\{(.*)\}/.exec(head)?.[1]
  const picked = keys === undefined ? [] : split(keys)
  const positional = split(head.replace(/\{.*\}/, '$item'))
  const variables = [...positional, ...picked]
  if (!variables.every((name) => identifier.test(name))) {
    fail(site, attribute.start, `v-for="${attribute.raw}" cannot be read. Write it as v-for="(item, index) in list".`)
  }
  const list = expressionOf(site, attribute, code)
  const bind = (names: Names, turn: unknown[] = []): Names => ({
    ...names,
    ...Object.fromEntries(positional.map((name, index) => [name, turn[index]])),
    ...Object.fromEntries(picked.map((name) => [name, member(turn[0], name)])),
  })

  return {
    variables,
    site: { ...site, inScope: [...site.inScope, ...variables] },
    repeat: (body) => (scope) => {
      let defaultTurns: unknown[][] | undefined
      const defaultsAt = (index: number): Names => {
        defaultTurns ??= turnsOf(list.valueIn(scope.defaults()), site.owner)
        return bind(scope.defaults(), defaultTurns[index])
      }
      return turnsOf(list.valueIn(scope.names), site.owner)
        .map((turn, index) =>
          renderParts(
            body,
            withNames(scope, bind(scope.names, turn), () => defaultsAt(index)),
          ),
        )
        .join('')
    },
  }
}
