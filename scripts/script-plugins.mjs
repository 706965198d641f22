/** Rollup plugins for the classic scripts. */
import { join } from 'node:path'
import MagicString from 'magic-string'
import { minifySync } from 'oxc-minify'
import { minify as terse } from 'terser'
import { root } from './project.mjs'

/** A plugin's result after `edit` has worked on the code. */
function rewrite(code, edit) {
  const text = new MagicString(code)
  edit(text)
  return text.hasChanged() ? { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) } : null
}

function* taggedTemplates(node) {
  if (node.type === 'TaggedTemplateExpression') yield node
  for (const child of Object.values(node)) if (child && typeof child === 'object') yield* taggedTemplates(child)
}

const cssString = String.raw`("[^"\n]*"|'[^'\n]*')`
const cssComment = new RegExp(String.raw`${cssString}|/\*[^]*?\*/`, 'g')
// A space before a colon is a descendant combinator, so only the one after it goes.
const cssSpace = new RegExp(String.raw`${cssString}|;?\s*(\})\s*|\s*([{;,>])\s*|(:)\s+|\s+`, 'g')

export function minifyCss(css) {
  return css
    .replace(cssComment, (_comment, string) => string ?? '')
    .replace(cssSpace, (_space, string, brace, mark, colon) => string ?? brace ?? mark ?? colon ?? ' ')
}

/** One space stays, since between inline elements it shows. */
const minifyHtml = (html) => html.replace(/\s*\n\s*/g, ' ')

export function minifyLitTemplates() {
  return {
    name: 'minify-lit-templates',
    transform(code, id) {
      if (id.includes('node_modules') || !/\b(css|html)`/.test(code)) return null
      return rewrite(code, (text) => {
        for (const { tag, quasi } of taggedTemplates(this.parse(code))) {
          if (tag.name !== 'css' && tag.name !== 'html') continue
          const minify = tag.name === 'css' ? minifyCss : minifyHtml
          for (const { start, end } of quasi.quasis) {
            if (end > start) text.update(start, end, minify(code.slice(start, end)))
          }
        }
      })
    },
  }
}

const litGlobal = /(?:[\w$]+\.)?\b(litHtmlVersions|litElementVersions|reactiveElementVersions|litPropertyMetadata)\b/g

/** Lit keeps its bookkeeping on `window`. The script promises one global, so it gets a private object. */
export function privateLitGlobals() {
  return {
    name: 'private-lit-globals',
    intro: 'const litGlobals = {};',
    transform(code, id) {
      if (!/node_modules[\\/]@?lit/.test(id)) return null
      return rewrite(code, (text) => text.replaceAll(litGlobal, 'litGlobals.$1'))
    },
  }
}

/** A classic script is decoded in the page's encoding. The minifier leaves regular expressions and tagged templates as they are. */
export function asciiOnly() {
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  return {
    name: 'ascii-only',
    renderChunk: (code) => rewrite(code, (text) => text.replaceAll(/[\u0080-\uffff]/g, escape)),
  }
}

/** Leaves the table of HTML entities to the browser. */
export function browserEntities() {
  return {
    name: 'browser-entities',
    resolveId(id, importer) {
      if (id !== 'entities/decode') return null
      return importer === join(root, 'src/html/nodes.ts') ? join(root, 'src/elements/browser-entities.ts') : null
    },
  }
}

/** Notices of licences are kept, once each, at the end. */
export function minify() {
  return {
    name: 'minify',
    renderChunk(source, { fileName }) {
      const options = { compress: { target: 'es2022' }, codegen: { legalComments: 'eof' }, sourcemap: true }
      const { code, map, errors } = minifySync(fileName, source, options)
      if (errors.length > 0) throw new Error(`${fileName} cannot be minified: ${errors[0].message}`)
      return { code, map }
    },
  }
}

/** Terser is slower, and finds most of a kilobyte that the first minifier leaves. Only the main script needs that. */
export function minifyAgain() {
  return {
    name: 'minify-again',
    async renderChunk(source, { fileName }) {
      if (fileName !== 'cmint.js') return null
      const { code, map } = await terse(source, { ecma: 2022, compress: { passes: 2 }, sourceMap: true })
      return { code, map }
    },
  }
}

/** Rollup finds the global to extend on `this`, which is undefined in a script that a page loads as a module. */
export function extendGlobal() {
  return {
    name: 'extend-global',
    renderChunk: (code) => rewrite(code, (text) => text.replace('this.Cmint = this.Cmint || {}', 'Cmint')),
  }
}

const decoratorHelper = /^var __defProp = .*\nvar __getOwnPropDesc = .*\nvar __decorateClass = [^]*?\n\};\n/m

/** esbuild writes its helper for decorators into each file that has one. The files share a single copy instead. */
export function oneDecoratorHelper() {
  const shared = '\0decorator-helper'
  let helper
  return {
    name: 'one-decorator-helper',
    resolveId: (id) => (id === shared ? id : null),
    load: (id) => (id === shared ? `${helper}export { __decorateClass };` : null),
    transform(code, id) {
      const found = id.endsWith('.ts') && decoratorHelper.exec(code)
      if (!found) return null
      helper = found[0]
      const line = `import { __decorateClass } from ${JSON.stringify(shared)};\n`
      return rewrite(code, (text) => text.update(found.index, found.index + helper.length, line))
    },
  }
}
