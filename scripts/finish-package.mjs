/** Adds to a built dist/ what only an installed package needs: the elements' manifest, and types that stand alone. */
import { readFileSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { withBuildLock } from './build-lock.mjs'
import { elementsManifest } from './elements-manifest.mjs'
import { filesUnder, root } from './project.mjs'

/** lucide is bundled, not installed with Cmint, so the declarations get their own copy of the one type that they name. */
function detachTypesFromLucide() {
  const iconNode = 'export type IconNode = [tag: string, attributes: Record<string, string | number | undefined>][]\n'
  writeFileSync(join(root, 'dist/types/icon-node.d.ts'), iconNode)
  for (const path of filesUnder('dist/types')) {
    const types = readFileSync(join(root, path), 'utf8')
    const toTop = '../'.repeat(path.split(sep).length - 3) || './'
    const detached = types.replace(/(?<=from |import\()(['"])lucide\1/g, `'${toTop}icon-node.js'`)
    if (detached !== types) writeFileSync(join(root, path), detached)
  }
}

await withBuildLock(() => {
  detachTypesFromLucide()
  writeFileSync(join(root, 'dist/custom-elements.json'), `${JSON.stringify(elementsManifest(), null, 2)}\n`)
})
