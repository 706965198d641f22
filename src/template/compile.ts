import { findAttribute, type HtmlElement, type HtmlNode } from '../html/nodes.js'
import { parseTemplate } from '../html/parse-template.js'
import { readStartTag } from '../html/start-tag.js'
import { expressionOf, fail, type Declarations, type Site } from './compilation.js'
import { compileElement } from './compile-element.js'
import { compileComment, compileLiteral } from './compile-literal.js'
import { compileLoop } from './compile-loop.js'
import { baseNames, type Expression } from './expression.js'
import type { Section } from './find-sections.js'
import { compileText } from './interpolate.js'
import { renderParts, type Part } from './scope.js'

export interface Compiled {
  readonly parts: readonly Part[]
  readonly declared: Declarations
  readonly rootTag: string
}

export interface CompileOptions {
  /** What `<comp>` is emitted as. */
  rootTag?: string
  literal?: boolean
  /** The part of the source to compile, when that is not all of it. */
  section?: Section
  documents?: Declarations
}

/** One of `v-if`, `v-else-if` and `v-else`. */
interface Branch {
  readonly condition?: Expression
  readonly parts: readonly Part[]
}

function joinLiterals(parts: readonly Part[]): Part[] {
  const joined: Part[] = []
  for (const part of parts) {
    const last = joined.at(-1)
    if (typeof part === 'string' && typeof last === 'string') joined[joined.length - 1] = last + part
    else joined.push(part)
  }
  return joined
}

function choose(branches: readonly Branch[]): Part {
  return (scope) => {
    const branch = branches.find(({ condition }) => !condition || condition.valueIn(scope.names))
    return branch ? renderParts(branch.parts, scope) : ''
  }
}

/** An element with its `v-for` and its condition. A condition that reads the loop's variables is tested on each turn. */
function compileBranch(site: Site, element: HtmlElement): Branch {
  const repeats = findAttribute(element, 'v-for')
  const loop = repeats && compileLoop(site, repeats)
  const test = findAttribute(element, 'v-if') ?? findAttribute(element, 'v-else-if')
  const condition = test && expressionOf(loop?.site ?? site, test)
  const parts = joinLiterals(compileElement(loop?.site ?? site, element, compileNodes))
  if (!loop) return { condition, parts }
  return condition?.names.some((name) => loop.variables.includes(name))
    ? { parts: [loop.repeat([choose([{ condition, parts }])])] }
    : { condition, parts: [loop.repeat(parts)] }
}

function withoutPre(site: Site, element: HtmlElement): string {
  const { name, attributes, tail } = readStartTag(element)
  const kept = attributes.map(({ attribute, gap, text }) => (attribute.name === 'v-pre' ? '' : gap + text))
  if (element.name === 'template') return site.source.slice(element.innerStart, element.innerEnd)
  return `<${name}${kept.join('')}${tail}${site.source.slice(element.innerStart, element.end)}`
}

const isBlank = (source: string, node: HtmlNode): boolean =>
  node.type === 'text' && !/[^ \t\r\n]/.test(source.slice(node.start, node.end))

function compileNodes(site: Site, nodes: readonly HtmlNode[], parent: string): Part[] {
  const groups: (readonly Part[])[] = []
  /** The branches that a `v-else` would join, and how many groups there were after the last of them. */
  let chain: { branches: Branch[]; length: number } | undefined

  for (const node of nodes) {
    if (node.type !== 'element') {
      if (node.type === 'text') groups.push(compileText(site, node, parent))
      else
        groups.push(
          node.type === 'comment'
            ? compileComment(site, node, compileNodes)
            : [site.source.slice(node.start, node.end)],
        )
      if (node.type !== 'comment' && !isBlank(site.source, node)) chain = undefined
      continue
    }
    const has = (name: string): boolean => findAttribute(node, name) !== undefined
    if (has('v-pre')) {
      groups.push([withoutPre(site, node)])
      chain = undefined
    } else if (has('v-else') || has('v-else-if')) {
      if (!chain) fail(site, node.start, 'v-else and v-else-if must directly follow an element with v-if or v-else-if.')
      // White space between branches belongs to none of them; comments stay.
      const between = groups.splice(chain.length).filter(([first]) => typeof first !== 'string' || first.trim())
      const branch = compileBranch(site, node)
      chain.branches.push({ ...branch, parts: [...between.flat(), ...branch.parts] })
      if (has('v-else')) chain = undefined
    } else {
      const branches = [compileBranch(site, node)]
      groups.push(has('v-if') ? [choose(branches)] : branches.flatMap(({ parts }) => parts))
      chain = has('v-if') ? { branches, length: groups.length } : undefined
    }
  }
  return joinLiterals(groups.flat())
}

/** Compiles markup into literal slices of its source and the holes between them. */
export function compile(
  source: string,
  kind: Site['kind'],
  name: string,
  config: object,
  options: CompileOptions = {},
): Compiled {
  const { rootTag = 'div', literal = false, section, documents } = options
  const declared: Declarations = {
    content: new Map(),
    inline: new Set(),
    outputs: new Map(),
    fields: new Map(),
    regions: new Map(),
    stages: [],
    sections: [],
    theme: new Map(),
  }
  const site: Site = {
    source,
    kind,
    owner: `the ${kind} "${name}"`,
    rootTag,
    declared,
    documents,
    inScope: baseNames,
    ownKeys: Object.keys(config).filter((key) => !/^(?:id|fields|content|contexts|document|markup)$/.test(key)),
    inComment: false,
    literal,
    lifted: section?.element,
  }
  const nodes = section?.nodes ?? parseTemplate(source)
  // A `<comp>` is the whole block, so the indentation around it is not output.
  const roots = nodes.filter((node) => !isBlank(source, node))
  const isComp = !section && roots.length === 1 && roots[0]?.type === 'element' && roots[0].name === 'comp'
  const parts = literal ? joinLiterals(compileLiteral(site, nodes)) : compileNodes(site, isComp ? roots : nodes, '')

  if (kind === 'template') {
    const [first, second] = declared.stages
    // HTML in which no sections were found is edited as the document's own text.
    if (first === undefined && !literal)
      fail(site, 0, 'There is no {{ stage }} or data-stage. Put one where the blocks belong.')
    if (second !== undefined)
      fail(site, second, 'There is a second {{ stage }} or data-stage. A template has one; remove the other.')
  }
  const first = section?.element ?? roots.find((node) => node.type === 'element')
  return { parts, declared, rootTag: !first || first.name === 'comp' ? rootTag : first.name }
}
