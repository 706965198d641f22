import { readFileSync } from 'node:fs'
import { faultOf, formatFault, UsageError } from './failure.js'
import type { Terminal } from './terminal.js'
import { readArguments } from './usage/arguments.js'
import { commands, type Command } from './usage/commands.js'
import { commandHelp, generalHelp } from './usage/help.js'
import { suggestion } from './usage/suggestion.js'

function version(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8')
  return `${(JSON.parse(manifest) as { version: string }).version}\n`
}

const findCommand = (name: string | undefined): Command | undefined => commands.find((it) => it.name === name)

function requireCommand(name: string): Command {
  const command = findCommand(name)
  if (command) return command
  const names = commands.map((it) => it.name)
  const list = `Start with one of ${names.join(', ')}.`
  if (name.startsWith('-')) {
    throw new UsageError(`"${name}" is not a command. ${suggestion(name, ['--help', '--version']) ?? list}`)
  }
  throw new UsageError(`There is no command "${name}". ${suggestion(name, [...names, 'help']) ?? list}`)
}

async function dispatch([first, ...rest]: string[], terminal: Terminal): Promise<number> {
  const answer = (text: string): Promise<number> => terminal.print(text).then(() => 0)
  if (first === undefined) {
    for (const line of generalHelp().trimEnd().split('\n')) terminal.say(line)
    return 2
  }
  if (['--version', '-v', '-V'].includes(first)) return answer(version())
  if (['--help', '-h', 'help'].includes(first)) {
    return answer(rest[0] ? commandHelp(requireCommand(rest[0])) : generalHelp())
  }
  const command = requireCommand(first)
  const request = readArguments(command, rest)
  if (request.options.help) return answer(commandHelp(command))
  if (request.options.version) return answer(version())
  const perform = await command.load()
  return (await perform(request, terminal)) ? 0 : 1
}

/** Runs a command line. Gives 0 for success, 1 for a fault in a file, and 2 for a fault in the line itself. */
export async function run(args: string[], terminal: Terminal): Promise<number> {
  try {
    return await dispatch(args, terminal)
  } catch (thrown) {
    const isUsage = thrown instanceof UsageError
    terminal.say(`cmint: ${formatFault(faultOf(thrown))}`)
    if (isUsage) terminal.say(`Run "cmint ${findCommand(args[0]) ? `${args[0]} ` : ''}--help" for the usage.`)
    return isUsage ? 2 : 1
  }
}
