import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { root } from './project.mjs'

/** Files of ours that hold a package's data, and state its origin in a leading `/*!` comment. */
const derived = { [join(root, 'src/addons/email/checks/client-support.ts')]: join(root, 'node_modules/caniemail') }

const packageFolderOf = (id) => derived[id] ?? /^\0?(.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+)/.exec(id)?.[1]

function noticeOf(folder, id) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to pass on.`)
  const origin = id in derived ? readFileSync(id, 'utf8').match(/\/\*![^]*?\*\//) : []
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim())
  return [`${name} ${version} (${license})`, ...origin, ...texts].join('\n\n')
}

/** A Rollup plugin that writes the licence of every package with code in the output to a file beside it. */
export function licenceNotices() {
  return {
    name: 'licence-notices',
    generateBundle({ file }, bundle) {
      const modules = Object.values(bundle).flatMap((chunk) => Object.entries(chunk.modules ?? {}))
      const ids = modules.filter(([id, { renderedLength }]) => renderedLength > 0 && packageFolderOf(id))
      const packages = new Map(ids.map(([id]) => [packageFolderOf(id), id]))
      if (packages.size === 0) return
      const notices = [...packages].map(([folder, id]) => noticeOf(folder, id)).sort()
      const heading = `Third-party software in ${file ? basename(file) : 'the modules of this folder'}`
      this.emitFile({
        type: 'asset',
        fileName: file ? `${basename(file, '.js')}.licenses.txt` : 'licenses.txt',
        source: `${[heading, ...notices].join(`\n\n${'-'.repeat(80)}\n`)}\n`,
      })
    },
  }
}
