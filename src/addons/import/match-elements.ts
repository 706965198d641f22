/**
 * Tells which element of a file each element of its next version was, by structure, position and text together.
 *
 * Subtrees that stand once in each version are sure, wherever they moved, and vote for their parents. The trees are then
 * walked from the top, and each pair's children are aligned. Where two candidates are as good as each other, neither is
 * taken: a part that seems removed is reported, but one that is mistaken for another is not.
 */
import { Html, type HtmlElement, type HtmlNode } from '../../core.js'
import { overlap } from './kinds.js'
import { annotationsOf } from './marks.js'

interface Tree {
  readonly element: HtmlElement | undefined
  readonly name: string
  readonly parent: Tree | undefined
  readonly children: Tree[]
  /** Equal for equal subtrees, whatever their indentation and annotations. */
  exact: number
  /** Equal for equal words and addresses. */
  said: number
  /** Its first words and addresses, and its first tags, classes and declarations. */
  words: string[]
  shape: string[]
  weight: number
}

const [mostTokens, nearby, rare] = [120, 6, 4]
const telling = /^(?:src|href|id|alt|content|name)$/

function treeOf(
  nodes: readonly HtmlNode[],
  source: string,
  ids: Map<string, number>,
  all: Tree[],
  element?: HtmlElement,
  parent?: Tree,
): Tree {
  const idOf = (key: string): number => ids.get(key) ?? (ids.set(key, ids.size + 1), ids.size)
  const tree: Tree = {
    element,
    name: element?.name ?? '',
    parent,
    children: [],
    exact: 0,
    said: 0,
    words: [],
    shape: [],
    weight: 0,
  }
  all.push(tree)
  const annotations = element && annotationsOf(element)
  const own = element?.attributes.filter(({ name }) => !annotations?.has(name)) ?? []
  const exact = [tree.name, ...own.map(({ name, raw }) => `${name}=${raw.replace(/\s+/g, ' ')}`)]
  const said: (string | number)[] = []
  const add = (list: string[], tokens: readonly string[]): void =>
    void list.push(...tokens.slice(0, mostTokens - list.length))
  add(tree.shape, [tree.name])
  for (const { name, raw } of own) {
    if (telling.test(name) && raw.length > 1) add(tree.words, [`${name}=${raw}`])
    else
      add(
        tree.shape,
        (raw.match(name === 'style' ? /[^;\s][^;]*/g : /\S+/g) ?? ['']).map(
          (part) => `${name}=${part.replace(/\s/g, '')}`,
        ),
      )
  }
  said.push(...tree.words)
  tree.weight = tree.words.length
  for (const node of nodes) {
    if (node.type === 'element') {
      const child = treeOf(node.children, source, ids, all, node, tree)
      tree.children.push(child)
      exact.push(`<${child.exact}`)
      if (child.said) said.push(child.said)
      add(tree.words, child.words)
      add(tree.shape, child.shape)
      tree.weight += child.weight
    } else if (node.type === 'text') {
      const words = source.slice(node.start, node.end).match(/\S+/g) ?? []
      exact.push(words.join(' '))
      if (words.length === 0 || /^(?:style|script)$/.test(tree.name)) continue
      said.push(words.join(' '))
      // Scripts that part no words with spaces are compared by their characters.
      const tokens =
        words
          .join(' ')
          .toLowerCase()
          .match(/[\u2e80-\u9fff]|[\p{L}\p{N}]+/gu) ?? []
      add(tree.words, tokens)
      tree.weight += tokens.length
    }
  }
  tree.exact = idOf(exact.filter(Boolean).join('\0'))
  tree.said = said.length === 1 && typeof said[0] === 'number' ? said[0] : said.length && idOf(said.join('\0'))
  return tree
}

function grouped<Key>(trees: readonly Tree[], keyOf: (tree: Tree) => Key | undefined): Map<Key, Tree[]> {
  const groups = new Map<Key, Tree[]>()
  for (const tree of trees) {
    const key = keyOf(tree)
    if (key && !groups.get(key)?.push(tree)) groups.set(key, [tree])
  }
  return groups
}

/** The pairs whose key stands once on each side. */
function uniquePairs<Key>(
  olds: readonly Tree[],
  news: readonly Tree[],
  keyOf: (tree: Tree) => Key | undefined,
): [Tree, Tree][] {
  const before = grouped(olds, keyOf)
  return [...grouped(news, keyOf)].flatMap(([key, [next, another]]) => {
    const [old, other] = before.get(key) ?? []
    return next && old && !another && !other ? [[old, next] as [Tree, Tree]] : []
  })
}

const kindOf = ({ name }: Tree): string =>
  name.replace(/^h\d$/, 'h').replace(/^(?:section|article|header|footer|main|aside)$/, 'div')
const saidKey = (tree: Tree): string | undefined => (tree.said ? `${kindOf(tree)} ${tree.said}` : undefined)

/** Partners, in both directions. */
type Pairs = Map<Tree, Tree>

function findHints(olds: readonly Tree[], news: readonly Tree[]): Pairs {
  const hints: Pairs = new Map()
  const hint = (old: Tree, next: Tree): void => {
    if (!hints.has(old) && !hints.has(next)) hints.set(old, next).set(next, old)
  }
  for (const pair of uniquePairs(olds, news, ({ said, exact }) => said && exact)) hint(...pair)
  for (const pair of uniquePairs(olds, news, saidKey)) hint(...pair)
  for (const next of news.toReversed()) {
    const votes = new Map<Tree, number>()
    for (const child of next.children) {
      const parent = hints.get(child)?.parent
      if (parent) votes.set(parent, (votes.get(parent) ?? 0) + child.weight)
    }
    for (const [old, weight] of votes)
      if (kindOf(old) === kindOf(next) && weight * 2 > Math.max(old.weight, next.weight)) hint(old, next)
  }
  return hints
}

function alignChildren({ children: olds }: Tree, { children: news }: Tree, hints: Pairs, pairs: Pairs): void {
  const isFree = (tree: Tree): boolean => !pairs.has(tree)
  const pair = (old: Tree, next: Tree): void => {
    if (isFree(old) && isFree(next)) pairs.set(old, next).set(next, old)
  }
  const left = (trees: readonly Tree[]): Tree[] => trees.filter(isFree)
  for (const found of uniquePairs(olds, news, ({ exact }) => exact)) pair(...found)
  for (const next of news)
    if (hints.get(next)?.parent === olds[0]?.parent && olds[0]) pair(hints.get(next) as Tree, next)
  // Something large that is known to stand elsewhere has moved, or has been wrapped.
  const stays = (tree: Tree): boolean =>
    isFree(tree) && !(hints.has(tree) && tree.weight >= 8 && isFree(hints.get(tree) as Tree))
  for (const found of uniquePairs(olds.filter(stays), news.filter(stays), saidKey)) pair(...found)
  if (left(olds).length === 0 || left(news).length === 0) return

  /** The free children, by the paired old sibling that they follow. */
  const gaps = (trees: readonly Tree[], isOld: boolean): Map<Tree | 'start', Tree[]> => {
    let anchor: Tree | 'start' = 'start'
    return grouped(trees, (tree) => {
      if (!isFree(tree)) anchor = isOld ? tree : (pairs.get(tree) as Tree)
      return stays(tree) ? anchor : undefined
    })
  }
  const eachGap = (work: (before: Tree[], after: Tree[]) => void): void => {
    const after = gaps(news, false)
    for (const [anchor, before] of gaps(olds, true)) work(before, after.get(anchor) ?? [])
  }
  const pairEqual = (before: readonly Tree[], after: readonly Tree[], needsSameCount: boolean): void => {
    const equal = grouped(after, ({ exact }) => exact)
    for (const [key, trees] of grouped(before, ({ exact }) => exact)) {
      const others = equal.get(key) ?? []
      if (!needsSameCount || others.length === trees.length)
        trees.forEach((old, index) => others[index] && pair(old, others[index]))
    }
  }
  // Of several equal siblings, one may have changed. Position tells which, unless that parts more equal ones than it must.
  eachGap((before, after) => {
    const keys = (trees: readonly Tree[]): string[] => trees.map(({ exact }) => String(exact))
    const inPlace = before.filter(({ exact }, index) => exact === after[index]?.exact)
    if (
      before.length !== after.length ||
      inPlace.length < Math.round(overlap(keys(before), keys(after)) * before.length)
    )
      return
    for (const [index, old] of before.entries()) if (old.exact === after[index]?.exact) pair(old, after[index])
  })
  eachGap((before, after) => pairEqual(before, after, true))

  const scoreOf = (old: Tree, next: Tree): number => {
    const words = old.words.length + next.words.length > 0 ? overlap(old.words, next.words) : 0
    return kindOf(old) === kindOf(next) ? 2 * words + overlap(old.shape, next.shape) : 0
  }
  /** Takes the candidates that are each other's best by a margin. */
  const pairBest = (candidates: readonly (readonly [Tree, Tree])[], least: number): void => {
    const scored = candidates
      .map(([old, next]) => ({ old, next, score: scoreOf(old, next) }))
      .filter(({ score }) => score >= least)
    const rivals = new Map<Tree, typeof scored>()
    for (const entry of scored.sort((one, other) => other.score - one.score))
      for (const tree of [entry.old, entry.next]) if (!rivals.get(tree)?.push(entry)) rivals.set(tree, [entry])
    for (const entry of scored) {
      const { old, next, score } = entry
      const others = [old, next]
        .flatMap((tree) => rivals.get(tree) ?? [])
        .filter((it) => (it.old !== old || it.next !== next) && isFree(it.old) && isFree(it.next))
      if (others.every((other) => score - other.score > 0.04)) pair(old, next)
    }
  }
  const byWord = new Map<string, Tree[]>()
  for (const next of news.filter(stays))
    for (const word of new Set(next.words)) if (!byWord.get(word)?.push(next)) byWord.set(word, [next])
  const sharing = olds.filter(stays).flatMap((old) => {
    const found = [...new Set(old.words)].flatMap((word) =>
      (byWord.get(word)?.length ?? 0) <= rare ? (byWord.get(word) ?? []) : [],
    )
    const isSimilar = (next: Tree): boolean => overlap(old.words, next.words) >= 0.5 && old.exact !== next.exact
    return [...new Set(found)]
      .slice(0, 20)
      .filter(isSimilar)
      .map((next) => [old, next] as const)
  })
  pairBest(sharing, 1.3)

  eachGap((before, after) => pairEqual(before, after, false))
  eachGap((before, after) => {
    const near = (index: number): Tree[] => after.slice(Math.max(0, index - nearby), index + nearby + 1)
    const isInStep =
      before.length === after.length && before.every((old, index) => kindOf(old) === kindOf(after[index] as Tree))
    if (!isInStep)
      return pairBest(
        before.flatMap((old, index) => near(index).map((next) => [old, next] as const)),
        0.5,
      )
    // As many as before, in one place: they were reworded or restyled there.
    before.forEach((old, index) => {
      const next = after[index] as Tree
      if (scoreOf(old, next) >= 0.35 || old.children.length + next.children.length === 0 || olds.length === 1)
        pair(old, next)
    })
  })
  pairEqual(olds.filter(stays), news.filter(stays), false)
}

export interface Matching {
  /** What an element of the new version was, or what one of the old has become. */
  partnerOf(element: HtmlElement): HtmlElement | undefined
  /** False for two files that share neither their words nor their structure. */
  readonly areVersions: boolean
}

function areVersions(olds: readonly Tree[], news: readonly Tree[], sources: readonly string[]): boolean {
  const [before = [], after = []] = sources.map(
    (source) =>
      Html.plainText(source)
        .toLowerCase()
        .match(/[\u2e80-\u9fff]|[\p{L}\p{N}]+/gu) ?? [],
  )
  const phrasesOf = (words: string[]): string[] =>
    Math.min(before.length, after.length) < 30 ? words : words.map((word, index) => `${word} ${words[index + 1]}`)
  const tagsOf = (trees: readonly Tree[]): string[] =>
    trees.map(
      ({ name, parent, element }) =>
        `${parent?.name} ${name} ${element ? (Html.attributeValue(element, 'class') ?? '') : ''}`,
    )
  /** How much of the shorter list the longer holds. */
  const kept = (one: string[], other: string[]): number =>
    (overlap(one, other) * (one.length + other.length)) / (2 * Math.min(one.length, other.length)) || 0
  const words = kept(phrasesOf(before), phrasesOf(after))
  const [oldTags, newTags] = [tagsOf(olds), tagsOf(news)]
  return words >= 0.6 || overlap(oldTags, newTags) >= 0.9 || (words >= 0.3 && kept(oldTags, newTags) >= 0.85)
}

export function matchElements(
  oldSource: string,
  oldNodes: readonly HtmlNode[],
  newSource: string,
  newNodes: readonly HtmlNode[],
): Matching {
  const ids = new Map<string, number>()
  const [olds, news]: [Tree[], Tree[]] = [[], []]
  const roots = [treeOf(oldNodes, oldSource, ids, olds), treeOf(newNodes, newSource, ids, news)] as const
  const hints = findHints(olds, news)
  const pairs: Pairs = new Map([roots, [roots[1], roots[0]]])
  const descend = (old: Tree, next: Tree): void => {
    alignChildren(old, next, hints, pairs)
    for (const child of next.children) if (pairs.get(child)?.parent === old) descend(pairs.get(child) as Tree, child)
  }
  descend(...roots)
  for (const next of news) {
    const old = hints.get(next)
    // A few words that recur in something new, such as "Read more", are no sign that they moved there.
    if (
      !old ||
      pairs.has(next) ||
      pairs.has(old) ||
      (next.weight < 4 && !(pairs.has(next.parent as Tree) || pairs.has(old.parent as Tree)))
    )
      continue
    pairs.set(old, next).set(next, old)
    descend(old, next)
  }
  const partners = new Map([...pairs].map(([one, other]) => [one.element, other.element]))
  return { partnerOf: (element) => partners.get(element), areVersions: areVersions(olds, news, [oldSource, newSource]) }
}
