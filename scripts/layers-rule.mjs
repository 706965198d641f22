import { dirname, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

const source = fileURLToPath(new URL('../src', import.meta.url))

/** A layer imports only from those before it. */
export const layers = [
  'errors',
  'locale',
  'html',
  'registry',
  'fields',
  'document',
  'template',
  'text',
  'drag',
  'storage',
  'elements',
  'classic',
  'addons',
  'cli',
]

const publicEntries = ['core.js', 'index.js']
const placeOf = (path) => relative(source, path).split(sep)

function objection([layer, addon], target) {
  if (layer === 'addons') {
    if (publicEntries.includes(target[0])) return undefined
    if (target[0] !== 'addons') return 'An add-on imports only the public entries.'
    const isOthersIndex = target[1] !== addon && target.slice(2).join('/') === 'index.js'
    return isOthersIndex ? "Another add-on's index registers things. Import the file that has the function." : undefined
  }
  if (!layers.includes(layer) || layer === 'cli') return undefined
  if (!layers.includes(target[0])) return `"${layer}" may not import an entry. Import from the layer that has it.`
  if (layers.indexOf(target[0]) > layers.indexOf(layer)) {
    return `"${layer}" may not import "${target[0]}". Imports run one way: ${layers.join(' < ')}.`
  }
  return undefined
}

/** An ESLint rule. It resolves each path, since a pattern cannot tell src/text from src/elements/text. */
export const layersRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    function check({ source: node }) {
      if (typeof node?.value !== 'string' || !node.value.startsWith('.')) return
      const message = objection(placeOf(context.filename), placeOf(resolve(dirname(context.filename), node.value)))
      if (message) context.report({ node, message })
    }
    return { 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration': check }
  },
}
