/**
 * `node scripts/interface-strings.mjs` lists the English strings of the interface, as JSON.
 * With languages after it (`de fr`), it lists the strings that each of those locales lacks.
 */
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { filesUnder, root } from './project.mjs'

/** Functions that take words for a person. */
const wordedCalls = /^(?:t|translate|say|announce|notify|notice|button|choice|setting|context|colorField|pixelField)$/
/** Properties that hold such words. */
const wordedProperties = /^(?:text|label|display|category|section|help|placeholder|refusal|remedy)$/
/** Text that is no part of the interface, or is the same in every language. */
const unworded = /^src\/(?:cli|html)\/|text-extras\/languages|styles\.ts$/

const literalsIn = (node) =>
  descendants(node)
    .filter(ts.isStringLiteralLike)
    .map(({ text }) => text)
const keysIn = (node) =>
  descendants(node)
    .filter(ts.isPropertyAssignment)
    .map(({ name }) => name.text)
const namesInTable = (node) =>
  literalsIn(node).flatMap((table) => table.split('|').map((entry) => entry.replace(/^[^ ]+ /, '')))

/** Headings, actions and the names of keys. */
function wordsOfShortcuts(node) {
  const actions = keysIn(node)
  const chords = literalsIn(node).filter((text) => !actions.includes(text))
  return [...actions, ...chords.flatMap((chord) => chord.split(' ')).filter((key) => key !== 'Mod')]
}

/** Constants and properties that keep their words in a shape of their own, by name. */
const tables = new Map(
  Object.entries({
    movePhrases: literalsIn,
    lockTexts: literalsIn,
    ignoredBy: (node) => literalsIn(node).filter((name) => name.includes(' for ')),
    shortcutList: wordsOfShortcuts,
    menu: (node) => (ts.isObjectLiteralExpression(node) ? keysIn(node) : []),
  }),
)

/** Words that the source puts together as it runs. */
const composed = ['Ctrl', ...[1, 2, 3, 4, 5, 6].map((level) => `Heading ${level}`)]

function descendants(node, found = []) {
  found.push(node)
  ts.forEachChild(node, (child) => void descendants(child, found))
  return found
}

/** The strings that an expression can give, following conditions and the file's own constants. */
function valuesOf(node, constants) {
  const inner = (...nodes) => nodes.flatMap((node) => valuesOf(node, constants))
  if (ts.isStringLiteralLike(node)) return [node.text]
  if (ts.isConditionalExpression(node)) return inner(node.whenTrue, node.whenFalse)
  if (ts.isParenthesizedExpression(node) || ts.isElementAccessExpression(node)) return inner(node.expression)
  if (ts.isBinaryExpression(node) && /^(?:\?\?|\|\||&&)$/.test(node.operatorToken.getText()))
    return inner(node.left, node.right)
  if (!ts.isIdentifier(node)) return []
  const others = constants.filter(({ name }) => name.text !== node.text)
  return constants
    .filter(({ name }) => name.text === node.text)
    .flatMap(({ initializer }) => valuesOf(initializer, others))
}

function stringsIn(path) {
  const nodes = descendants(
    ts.createSourceFile(path, readFileSync(join(root, path), 'utf8'), ts.ScriptTarget.Latest, true),
  )
  const constants = nodes.filter((node) => ts.isVariableDeclaration(node) && node.initializer)
  return nodes.flatMap((node) => {
    if (ts.isStringLiteralLike(node) && /^[^ ]+ [A-Z][a-z ]+\|/.test(node.text)) return namesInTable(node)
    if (ts.isCallExpression(node)) {
      const name = (node.expression.name ?? node.expression).text ?? ''
      const worded = wordedCalls.test(name) || (name === 'refuse' && path.startsWith('src/document'))
      const menu = name === 'choice' ? node.arguments.filter(ts.isObjectLiteralExpression).flatMap(keysIn) : []
      return worded ? [...node.arguments.flatMap((argument) => valuesOf(argument, constants)), ...menu] : []
    }
    const name = node.name?.text ?? ''
    if (tables.has(name) && node.initializer && !node.type?.getText().includes('Options'))
      return tables.get(name)(node.initializer)
    const value = ts.isShorthandPropertyAssignment(node) ? node.name : ts.isPropertyAssignment(node) && node.initializer
    return value && wordedProperties.test(name) ? valuesOf(value, constants) : []
  })
}

export function interfaceStrings() {
  const found = filesUnder('src')
    .filter((path) => path.endsWith('.ts') && !unworded.test(path))
    .flatMap(stringsIn)
  // Names and keys start in lower case and have no space.
  const isWords = (text) => /^[A-Z][a-z]|^[\w“{][^<>]* .*[a-z]/.test(text)
  return [...new Set([...found.filter(isWords), ...composed])].sort()
}

export function readLocale(language) {
  return JSON.parse(readFileSync(join(root, 'src/locales', `${language}.json`), 'utf8'))
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [strings, languages] = [interfaceStrings(), process.argv.slice(2)]
  const missingFrom = (locale) => strings.filter((text) => !Object.hasOwn(locale.strings, text))
  const missing = languages.map((language) => [language, missingFrom(readLocale(language))])
  console.log(JSON.stringify(languages.length > 0 ? Object.fromEntries(missing) : strings, null, 2))
}
