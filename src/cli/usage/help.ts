import { limits } from '../files/limits.js'
import { commands, optionsOf, type Command } from './commands.js'

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([term]) => term.length)) + 4
  return rows
    .map(([term, text]) => `  ${term}`.padEnd(width) + text.replaceAll('\n', '\n'.padEnd(width + 1)))
    .join('\n')
}

const closing = `With no file, or with -, standard input is read. Without -o, the result goes to
standard output. An existing file is replaced only by a complete one.

Limits: ${limits.megabytes} MB a file (${limits.markupMegabytes} MB for annotate), JSON ${limits.jsonLevels} levels deep, HTML
${limits.htmlLevels} levels deep; a document 100,000 blocks, 64 levels deep; content to
convert or extract 20 million characters, 256 levels deep.

Exit codes: 0 success, 1 a fault in a file or a conflict, 2 a fault in the
command line.
`

export function generalHelp(): string {
  return `Usage: cmint <command> [options] [file...]

Commands:
${table(commands.map(({ name, summary }) => [name, summary]))}

Options:
${table([
  ['-h, --help', 'Show this help; after a command, its options'],
  ['-v, --version', 'Show the version'],
])}

${closing}`
}

export function commandHelp(command: Command): string {
  const rows = optionsOf(command).map(({ name, aliases = [], short, value, help }): [string, string] => [
    `${short ? `-${short},` : '   '} --${name}${value ? ` <${value}>` : ''}`,
    [help, ...aliases.map((alias) => `(also --${alias})`)].join('\n'),
  ])
  return `Usage: cmint ${command.name} [options] [file...]

${command.summary}.

Options:
${table(rows)}

Examples:
${command.examples.map((example) => `  cmint ${example}`).join('\n')}

${closing}`
}
