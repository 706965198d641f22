import { parseArgs } from 'node:util'
import { UsageError } from '../failure.js'
import { commands, optionsOf, type Command, type Option, type Options, type Request } from './commands.js'
import { suggestion } from './suggestion.js'

const namesOf = ({ name, aliases = [] }: Option): string[] => [name, ...aliases]

function unknownOption(command: Command, name: string, typed: string): UsageError {
  const known = optionsOf(command).flatMap((option) => namesOf(option).map((it) => `--${it}`))
  const owners = commands.filter(({ options }) => options.some((option) => namesOf(option).includes(name)))
  const elsewhere = owners.length > 0 ? `It belongs to ${owners.map((it) => it.name).join(', ')}.` : undefined
  const advice = elsewhere ?? suggestion(typed, known) ?? ''
  return new UsageError(`${command.name} has no option "${typed}". ${advice}`.trim())
}

/** One of `names`, given in any case or by one of its `synonyms`. */
export function chosen<Name extends string>(
  what: string,
  given: string,
  names: readonly Name[],
  synonyms: Readonly<Record<string, Name>> = {},
): Name {
  const word = given.toLowerCase()
  const name = Object.hasOwn(synonyms, word) ? synonyms[word] : names.find((it) => it === word)
  if (name) return name
  const advice = [suggestion(given, names), `Use one of ${names.join(', ')}.`].filter(Boolean).join(' ')
  throw new UsageError(`"${given}" is not ${what}. ${advice}`)
}

export function readArguments(command: Command, args: string[]): Request {
  const known = new Map(optionsOf(command).flatMap((option) => namesOf(option).map((name) => [name, option] as const)))
  const shapes = [...known].map(([name, { value, short }]) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) },
  ])
  const { tokens } = parseArgs({ args, options: Object.fromEntries(shapes), strict: false, tokens: true })

  const files: string[] = []
  const setups: string[] = []
  const options: Record<string, string | true> = {}
  for (const token of tokens) {
    if (token.kind === 'positional') files.push(token.value)
    if (token.kind !== 'option') continue
    const { rawName, value, inlineValue } = token
    const option = known.get(token.name)
    // `-setup` would otherwise be read as `-s etup`.
    const word = /^-([a-z][a-z-]+)/.exec(args[token.index] ?? '')?.[1]
    if (word && known.has(word)) throw unknownOption(command, '', `-${word}`)
    if (!option) throw unknownOption(command, token.name, rawName)
    if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value.`)
    if (option.value && (!value || (!inlineValue && /^-./.test(value)))) {
      throw new UsageError(`${rawName} needs a value, as in ${rawName} <${option.value}>.`)
    }
    const earlier = options[option.name]
    if (option.name === 'setup' && value) setups.push(value)
    else if (typeof earlier === 'string' && earlier !== value) {
      throw new UsageError(`--${option.name} is given twice, as "${earlier}" and as "${value}". Keep one.`)
    } else options[option.name] = value ?? true
  }
  return { files, setups, options: options as Options }
}
