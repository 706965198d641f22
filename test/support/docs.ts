import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { filesUnder, root } from '../../scripts/project.mjs'

export interface Example {
  code: string
  /** Of the example's first line, from 1. */
  line: number
}

export const docPages = (): string[] =>
  [...readdirSync(root), ...filesUnder('docs')].filter((path) => path.endsWith('.md'))

/** The fenced blocks of one language in a Markdown text. */
export function examplesIn(markdown: string, language: string): Example[] {
  return [...markdown.matchAll(/^ *(`{3,})(.*)\r?\n([^]*?)^ *\1\s*?$/gm)]
    .filter((match) => match[2].trim() === language)
    .map((match) => ({ code: match[3], line: markdown.slice(0, match.index).split('\n').length + 1 }))
}

export const examplesOf = (page: string, language: string) =>
  examplesIn(readFileSync(join(root, page), 'utf8'), language)
