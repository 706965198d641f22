import type { Terminal } from '../terminal.js'

export interface Options {
  as?: string
  email?: true
  from?: string
  help?: true
  json?: true
  'out-dir'?: string
  output?: string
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

export const commands: Command[] = [
  {
    name: 'render',
    summary: 'Turn documents into HTML, plain text or .eml files',
    options: [
      to(
        "html (the whole page), fragment (the blocks alone),\ninlined (HTML with its CSS inlined), text or eml;\nby default the output's extension, or html",
      ),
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
    options: [output, folder],
    examples: ['annotate newsletter.html -o template.html'],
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
]

export const optionsOf = (command: Command): Option[] => [
  ...command.options,
  { name: 'help', short: 'h', help: 'Show this help' },
  { name: 'version', short: 'v', help: 'Show the version' },
]
