/** The demo's emails, in this browser's storage. A record is `{ data, template }`; only imported HTML has a template. */
import { discardAssets, readAssets } from './assets.js'

const prefix = 'cmint-demo:'
const currentKey = 'cmint-demo-current'

/** Where storage is blocked the editor still works, and says that saving fails. */
function read(key) {
  try {
    return localStorage.getItem(key)
  } catch {
    return null
  }
}

/** Imported templates by name, to be stored with each save. */
const templates = new Map()

export const newName = () => `email-${Date.now().toString(36)}${Math.random().toString(36).slice(2, 5)}`

/** The empty palette leaves imported HTML with its own parts alone. */
export const importOptions = { components: [] }

export const keepTemplate = (name, template) => templates.set(name, template)

async function restoreTemplate({ template: name, machineName }, template) {
  if (templates.has(name)) return
  const assets = template.hasAssets ? await Cmint.assetAddresses(await readAssets(machineName)) : {}
  const { markup, syntax, isImported } = template
  if (isImported) Cmint.importHtml(name, markup, { ...importOptions, assets })
  // A record of version 0.1 names its own syntax, and what was typed under that stays live.
  else Cmint.createTemplate(name, { ...importOptions, markup, literal: true, mergeTags: syntax && { syntax } })
  keepTemplate(name, template)
}

export function store(data) {
  const record = { data, template: templates.get(data.template), savedAt: Date.now() }
  localStorage.setItem(prefix + data.machineName, JSON.stringify(record))
}

export function markCurrent(name) {
  try {
    localStorage.setItem(currentKey, name)
  } catch {
    // Only the choice of email is lost.
  }
}

export const currentName = () => read(currentKey)

/** The document, or the stored text as it is when that is no record, so that the editor says what is wrong. */
export async function retrieve(name) {
  const json = read(prefix + name)
  try {
    const { data, template } = JSON.parse(json)
    if (template) await restoreTemplate(data, template)
    return data ?? json
  } catch {
    return json
  }
}

/** The latest first. */
export function storedEmails() {
  const describe = (key) => {
    const name = key.slice(prefix.length)
    try {
      const { data, savedAt } = JSON.parse(read(key))
      return { name, title: data.displayName || 'Untitled', savedAt }
    } catch {
      return { name, title: 'An email that does not open', savedAt: 0 }
    }
  }
  if (currentName() === null) return []
  return Object.keys(localStorage)
    .filter((key) => key.startsWith(prefix))
    .map(describe)
    .sort((one, other) => other.savedAt - one.savedAt)
}

export function discard(name) {
  localStorage.removeItem(prefix + name)
  discardAssets(name)
}
