/** Runs before anything is installed, so it imports only what Node has. */
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { browserAdvice, findBrowser, isRoot } from './browser.mjs'
import { root, run } from './project.mjs'

const read = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'))

function stop(message) {
  console.error(message)
  process.exit(1)
}

function packagesAreCurrent(project) {
  const { packages } = read(join(project, 'package-lock.json'))
  return Object.entries(packages).every(([folder, { version, optional, devOptional }]) => {
    const manifest = join(project, folder, 'package.json')
    if (!existsSync(join(root, manifest))) return optional || devOptional
    return folder === '' || read(manifest).version === version
  })
}

export function installPackages(project = '.') {
  if (packagesAreCurrent(project)) return
  console.log('Installing packages…')
  // On Windows, npm is a batch file.
  if (
    !run('npm', ['install', '--include=dev', '--no-save'], {
      cwd: join(root, project),
      shell: process.platform === 'win32',
    })
  )
    stop('`npm install` failed.')
}

export function installBrowser() {
  if (findBrowser()) return
  if (isRoot && existsSync('/etc/debian_version')) {
    console.log('Installing Chromium…')
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' }
    run('apt-get', ['update'], { env })
    run('apt-get', ['install', '--yes', '--no-install-recommends', 'chromium', 'fonts-liberation'], { env })
  }
  if (!findBrowser()) stop(browserAdvice)
}

export function build(...targets) {
  if (!run(process.execPath, ['scripts/build.mjs', ...targets])) process.exit(1)
}
