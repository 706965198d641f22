import type { Terminal } from '../terminal.js'

export interface Options {
  as?: string
  'dry-run'?: true
  email?: true
  from?: string
  help?: true
  'in-place'?: true
  json?: true
  name?: string
  'out-dir'?: string
  output?: string
  previous?: string
  schema?: string
  strict?: true
  template?: string
  to?: string
  version?: true
}

export interface Request {
  files: string[]
  setups: string[]
  options: Options
}

export interface Option {
  name: keyof Options | 'setup'
  aliases?: string[]
  short?: string
  /** What its value is called. A switch has none. */
  value?: string
  help: string
}

export interface Command {
  name: string
  summary: string
  options: Option[]
  examples: string[]
  /** A command's code is loaded only when it is run. The function that it gives says whether all went well. */
  load(): Promise<(request: Request, terminal: Terminal) => Promise<boolean>>
}

const setup: Option = {
  name: 'setup',
  short: 's',
  value: 'file',
  help: 'Run a module or a classic script first; repeatable',
}
const output: Option = {
  name: 'output',
  aliases: ['out'],
  short: 'o',
  value: 'path',
  help: 'Write to this file, or with many files into this folder',
}
const folder: Option = { name: 'out-dir', short: 'd', value: 'folder', help: 'Write into this folder, a file for each' }
const from: Option = {
  name: 'from',
  value: 'format',
  help: 'html, markdown, adf, prosemirror or cmint; by default\nguessed from the extension and the content',
}
const to = (help: string): Option => ({ name: 'to', aliases: ['format'], short: 't', value: 'format', help })
const strict = (help: string): Option => ({ name: 'strict', help })
const template: Option = {
  name: 'template',
  value: 'file',
  help: "The template's HTML, annotated or plain, or a name;\nby default the one that the document names",
}

export const commands: Command[] = [
  {
    name: 'render',
    summary: 'Turn documents into HTML, plain text or .eml files',
    options: [
      to(
        "html (the whole page), fragment (the blocks alone),\ninlined (HTML with its CSS inlined), text, eml or\nsource (the annotated file with the edits);\nby default the output's extension, or html",
      ),
      template,
      setup,
      output,
      folder,
      strict('Write nothing for a document that gives a warning'),
    ],
    examples: ['render spring.json -o spring.eml', 'render --setup kit.js drafts/*.json -o site/'],
    load: async () => (await import('../commands/render.js')).render,
  },
  {
    name: 'check',
    summary: 'Find what is wrong in documents, and in emails before sending',
    options: [
      setup,
      { name: 'json', help: 'Report as JSON' },
      { name: 'email', help: 'Check as an email, whatever the template' },
      strict('Fail on warnings too'),
      { ...output, value: 'file', help: 'Write the report to this file' },
    ],
    examples: ['check spring.json', 'check --setup kit.js --json drafts/*.json'],
    load: async () => (await import('../commands/check.js')).check,
  },
  {
    name: 'annotate',
    summary: 'Mark what can be edited in HTML or an .eml, to make a template of it',
    options: [
      { name: 'previous', short: 'p', value: 'file', help: 'An earlier version, whose names and keys are kept' },
      output,
      folder,
    ],
    examples: [
      'annotate newsletter.html -o template.html',
      'annotate newsletter.html --previous template.html -o next.html',
    ],
    load: async () => (await import('../commands/annotate.js')).annotate,
  },
  {
    name: 'convert',
    summary: 'Convert between HTML, Markdown, ADF, ProseMirror JSON and documents',
    options: [
      from,
      to("One of the same formats; by default the output's extension:\n.html, .md, .adf.json, .pm.json or .cmint.json"),
      { name: 'template', value: 'name', help: 'The template of the document to make; by default page' },
      setup,
      output,
      folder,
      strict('Write nothing for a file that gives a warning'),
    ],
    examples: ['convert notes.md --to adf', 'convert notes.md --template email -o spring.json'],
    load: async () => (await import('../commands/convert.js')).convert,
  },
  {
    name: 'extract',
    summary: 'Give the titles, text, links and images of content as JSON',
    options: [
      from,
      {
        name: 'as',
        aliases: ['extractor'],
        value: 'extractor',
        help: 'hero, card, article, stats, navigation, features,\ntestimonial, faq, pricing, team or gallery',
      },
      { name: 'schema', value: 'file', help: 'A JSON schema of the keys to give, and their paths' },
      setup,
      output,
      folder,
      strict('Write nothing for a file that gives a warning'),
    ],
    examples: ['extract launch.md --as hero', 'extract launch.md --schema card.json'],
    load: async () => (await import('../commands/extract.js')).extract,
  },
  {
    name: 'rebase',
    summary: 'Carry documents onto a new version of their template',
    options: [
      {
        name: 'from',
        aliases: ['old', 'previous'],
        value: 'template',
        help: 'The old version: an HTML file, annotated or plain, or\na name; by default the one that the document names',
      },
      { name: 'to', aliases: ['onto', 'new'], short: 't', value: 'template', help: 'The new version, in the same way' },
      { name: 'template', value: 'template', help: 'Stands for --to or, beside it, for --from' },
      {
        name: 'name',
        value: 'name',
        help: "The template's name in the results; by default the\nname given as --to, or else the one that they had",
      },
      setup,
      { name: 'in-place', aliases: ['write'], short: 'i', help: 'Replace each document' },
      output,
      folder,
      { name: 'dry-run', short: 'n', help: 'Write nothing, and say what would happen' },
      { name: 'json', help: 'Report as JSON' },
      strict('Write nothing for a document with a conflict or a warning'),
    ],
    examples: [
      'rebase --from old.html --to new.html drafts/ --dry-run',
      'rebase --from old.html --to new.html drafts/ --in-place',
      'rebase --setup kit.js --to flyer-2 drafts/*.json -o next/',
    ],
    load: async () => (await import('../commands/rebase.js')).rebase,
  },
  {
    name: 'diff',
    summary: "Print a document's edits as a patch for its template's file",
    options: [template, setup, output, folder, strict('Write nothing for a document that gives a warning')],
    examples: ['diff spring.json --template newsletter.html | git apply'],
    load: async () => (await import('../commands/diff.js')).diff,
  },
]

export const optionsOf = (command: Command): Option[] => [
  ...command.options,
  { name: 'help', short: 'h', help: 'Show this help' },
  { name: 'version', short: 'v', help: 'Show the version' },
]
