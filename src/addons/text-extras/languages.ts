import type { LanguageFn } from 'highlight.js'
import bash from 'highlight.js/lib/languages/bash'
import css from 'highlight.js/lib/languages/css'
import go from 'highlight.js/lib/languages/go'
import java from 'highlight.js/lib/languages/java'
import javascript from 'highlight.js/lib/languages/javascript'
import json from 'highlight.js/lib/languages/json'
import php from 'highlight.js/lib/languages/php'
import python from 'highlight.js/lib/languages/python'
import sql from 'highlight.js/lib/languages/sql'
import typescript from 'highlight.js/lib/languages/typescript'
import xml from 'highlight.js/lib/languages/xml'
import yaml from 'highlight.js/lib/languages/yaml'
import { createLowlight } from 'lowlight'

/** `names` are what a class may call it; the first is the one to write. */
export const languages: readonly { label: string; names: [string, ...string[]]; grammar: LanguageFn }[] = [
  { label: 'CSS', names: ['css'], grammar: css },
  { label: 'Go', names: ['go', 'golang'], grammar: go },
  { label: 'HTML', names: ['html', 'xml', 'svg'], grammar: xml },
  { label: 'Java', names: ['java'], grammar: java },
  { label: 'JavaScript', names: ['javascript', 'js', 'jsx', 'mjs'], grammar: javascript },
  { label: 'JSON', names: ['json'], grammar: json },
  { label: 'PHP', names: ['php'], grammar: php },
  { label: 'Python', names: ['python', 'py'], grammar: python },
  { label: 'Shell', names: ['bash', 'sh', 'shell', 'zsh'], grammar: bash },
  { label: 'SQL', names: ['sql'], grammar: sql },
  { label: 'TypeScript', names: ['typescript', 'ts', 'tsx'], grammar: typescript },
  { label: 'YAML', names: ['yaml', 'yml'], grammar: yaml },
]

/** The name to write for a language that is known by any of its names. */
export const nameOf = (language: unknown): string | undefined =>
  languages.find(({ names }) => names.includes(String(language).toLowerCase()))?.names[0]

const lowlight = createLowlight(Object.fromEntries(languages.map(({ names, grammar }) => [names[0], grammar])))

/** Longer code stays plain, so that typing in it stays quick. */
const longest = 20_000

export interface Token {
  text: string
  /** The classes of highlight.js for the innermost kind that the text is of, or '' for plain text. */
  classes: string
}

type Syntax = ReturnType<typeof lowlight.highlight>['children'][number]

function flatten(node: Syntax, classes: string): Token[] {
  if (node.type !== 'element') return node.type === 'text' ? [{ text: node.value, classes }] : []
  const own = (node.properties.className as string[]).join(' ')
  return node.children.flatMap((child) => flatten(child, own.startsWith('hljs-') ? own : ''))
}

/** All of the code, in pieces. Undefined for code that stays plain. */
export function tokensOf(code: string, language: unknown): Token[] | undefined {
  const name = nameOf(language)
  if (!name || code.length > longest) return undefined
  return lowlight.highlight(name, code).children.flatMap((node) => flatten(node, ''))
}
