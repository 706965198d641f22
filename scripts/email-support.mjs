/** Rewrites the email checks' table of CSS support from the `caniemail` package. Run it after updating that package. */
import { writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { format, resolveConfig } from 'prettier'
import { root } from './project.mjs'

const { data, last_update_date: updated } = createRequire(import.meta.url)('caniemail/caniemail.json')

const features = ['display-flex', 'display-grid', 'position', 'float', 'transform', 'variables', 'unit-calc']

const clients = {
  Gmail: ['gmail', 'desktop-webmail'],
  'Outlook for Windows': ['outlook', 'windows'],
  'Outlook.com': ['outlook', 'outlook-com'],
  'Yahoo Mail': ['yahoo', 'desktop-webmail'],
  'Apple Mail': ['apple-mail', 'ios'],
}

function clientsWithout(name) {
  const { stats, notes_by_num: notes } = data.find(({ slug }) => slug === `css-${name}`)
  return Object.keys(clients).filter((client) => {
    const [family, platform] = clients[client]
    const [verdict, ...marks] = Object.values(stats[family][platform]).at(-1).split(' #')
    // Most support for `position` is partial, and only a note says whether it covers the value that layouts need.
    return verdict === 'n' || marks.some((mark) => /\bnot\b.*`absolute`/.test(notes[mark]))
  })
}

const path = join(root, 'src/addons/email/checks/client-support.ts')
const source = `// Written by scripts/email-support.mjs.

/*! Mail client support from Can I Email (caniemail.com, ${updated.slice(0, 10)}), MIT licence, (c) 2019 HTeuMeuLeu;
 * by way of the caniemail package, MIT licence, (c) Avi Goldman and Andrew Powell. */
export const ignoredBy = ${JSON.stringify(Object.fromEntries(features.map((name) => [name, clientsWithout(name)])))}
`
writeFileSync(path, await format(source, { ...(await resolveConfig(path)), filepath: path }))
