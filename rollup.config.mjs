import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import commonjs from '@rollup/plugin-commonjs'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import esbuild from 'rollup-plugin-esbuild'
import { licenceNotices } from './scripts/licence-notices.mjs'
import { shortPrivateNames } from './scripts/private-names.mjs'
import { root } from './scripts/project.mjs'
import { avoidReplacedBuiltIns } from './scripts/replaced-built-ins.mjs'
import {
  asciiOnly,
  browserEntities,
  extendGlobal,
  minify,
  minifyAgain,
  minifyLitTemplates,
  oneDecoratorHelper,
  privateLitGlobals,
} from './scripts/script-plugins.mjs'
import { smoothDnd } from './scripts/smooth-dnd-plugin.mjs'

/** Each is `src/addons/<name>/index.ts`, and becomes `cmint/<name>` (list it in `exports`) and `dist/cmint-<name>.js`. */
const addons = ['email', 'page', 'text-extras', 'import', 'convert', 'semantic']

const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))
const entries = { index: join(root, 'src/index.ts'), core: join(root, 'src/core.ts') }
const addonEntry = (name) => join(root, 'src/addons', name, 'index.ts')

const compile = () => [
  smoothDnd(),
  esbuild({ target: 'es2022', tsconfig: join(root, 'tsconfig.json') }),
  nodeResolve({ browser: true, exportConditions: ['production'] }),
  commonjs({ include: /node_modules.highlight\.js.lib/ }),
  licenceNotices(),
]

function onwarn(warning, warn) {
  if (['UNRESOLVED_IMPORT', 'MISSING_GLOBAL_NAME'].includes(warning.code)) throw new Error(warning.message)
  if (warning.code !== 'CIRCULAR_DEPENDENCY' || !warning.message.includes('node_modules')) warn(warning)
}

/** One build for all entries, so that they share chunks and so one registry. Dev dependencies are bundled. */
export const modules = {
  input: {
    ...entries,
    ...Object.fromEntries(addons.map((name) => [name, addonEntry(name)])),
    cli: join(root, 'src/cli/main.ts'),
  },
  external: (id) => id.startsWith('node:') || Object.keys(dependencies).some((name) => `${id}/`.startsWith(`${name}/`)),
  plugins: compile(),
  onwarn,
  output: {
    dir: join(root, 'dist/modules'),
    chunkFileNames: 'shared-[hash].js',
    banner: ({ name, isEntry }) => (isEntry && name === 'cli' ? '#!/usr/bin/env node' : ''),
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    sourcemap: true,
  },
}

function script(input, file, { external, output }) {
  return {
    input,
    external,
    plugins: [
      shortPrivateNames(),
      browserEntities(),
      ...compile(),
      oneDecoratorHelper(),
      avoidReplacedBuiltIns(),
      minifyLitTemplates(),
      privateLitGlobals(),
      extendGlobal(),
      minify(),
      minifyAgain(),
      asciiOnly(),
    ],
    onwarn,
    output: { file: join(root, 'dist', file), format: 'iife', sourcemap: true, ...output },
  }
}

/** An add-on's script takes these from `Cmint.Text.prosemirror`, since two copies of ProseMirror do not work together. */
const sharedProseMirror = {
  'prosemirror-schema-list': 'Cmint.Text.prosemirror.schemaList',
  ...Object.fromEntries(
    ['commands', 'history', 'inputrules', 'keymap', 'model', 'state', 'transform', 'view'].map((name) => [
      `prosemirror-${name}`,
      `Cmint.Text.prosemirror.${name}`,
    ]),
  ),
}

function addonScript(name) {
  const file = `cmint-${name}.js`
  return script(addonEntry(name), file, {
    external: [...Object.values(entries), ...Object.keys(sharedProseMirror)],
    output: {
      name: 'Cmint',
      extend: true,
      globals: (id) => sharedProseMirror[id] ?? 'Cmint',
      // The last condition governs the whole script, so that a second copy does nothing.
      banner: ({ exports }) =>
        `if (typeof Cmint === 'undefined') throw new Error('Load cmint.js before ${file}.');
        if (!('${exports[0]}' in Cmint))`,
    },
  })
}

export const scripts = [script(join(root, 'src/script.ts'), 'cmint.js', {}), ...addons.map(addonScript)]

export default [modules, ...scripts]
