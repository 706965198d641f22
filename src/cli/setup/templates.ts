import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CmintError } from '../../errors/cmint-error.js'
import type { TemplateDefinition } from '../../registry/definitions.js'
import { registry, Shelf } from '../../registry/registry.js'
import { loadTemplate } from '../../template/load-template.js'
import { Failure, failureOf, placeInSetup, placeInText, reasonOf, shownPath, type Place } from '../failure.js'
import { statOf } from '../files/output.js'
import { suggestion } from '../usage/suggestion.js'
import { kits } from './kits.js'

/** Where each template of a set-up was created. */
const origins = new Map<string, Place>()
let emailMarkup: string | undefined

const isAddress = (path: string): boolean => /^(?:https?|data|blob):/i.test(path)

function decoded(address: string): string {
  const path = address.replace(/[?#].*/s, '')
  try {
    return decodeURIComponent(path)
  } catch {
    return path
  }
}

/** A `path` was written for a page, so it may have a query, and a leading slash may mean the top of the site. */
function fileOf(path: string, folders: string[]): string {
  if (path.startsWith('file:')) return fileURLToPath(path)
  const candidates = folders.flatMap((folder) => [resolve(folder, path), resolve(folder, decoded(path))])
  for (let top = folders[0] ?? ''; path.startsWith('/') && dirname(top) !== top; top = dirname(top)) {
    candidates.push(join(top, decoded(path)))
  }
  return candidates.find((file) => statOf(file)?.isFile()) ?? candidates[0] ?? path
}

/** From now on, the add-ons' names give way to a set-up's own, and a template's `path` is found beside its set-up. */
export function admitDefinitions(runningSetup: () => string): void {
  emailMarkup = registry.templates.find('email')?.config.markup
  for (const shelf of Object.values(registry)) if (shelf instanceof Shelf) shelf.yieldNames()
  registry.templates.onAdd = (name, template) => {
    const setup = runningSetup()
    const origin = placeInSetup(new Error()) ?? { file: shownPath(setup) }
    const { path } = template.config
    const folders = [dirname(resolve(origin.file ?? setup)), dirname(setup), '.']
    const isOnDisk = !template.loaded && path !== undefined && !isAddress(path)
    if (isOnDisk)
      registry.templates.replace(name, { ...template, config: { ...template.config, path: fileOf(path, folders) } })
    origins.set(name, origin)
  }
}

/** The files that templates are read from. */
export const templateFiles = (): string[] => registry.templates.all().flatMap(({ config }) => config.path ?? [])

/** The template of that name, if a set-up created it. */
export const templateOfSetup = (name: string): TemplateDefinition | undefined =>
  origins.has(name) ? registry.templates.find(name) : undefined

/** Whether the email kit made it, under whatever name. */
export function isEmailTemplate({ name, config }: TemplateDefinition): boolean {
  return origins.has(name) ? emailMarkup !== undefined && config.markup === emailMarkup : name === 'email'
}

function missingTemplate(name: string, place: Place): Failure {
  const known = [...new Set([...origins.keys(), ...Object.keys(kits)])]
  const advice = suggestion(name, known) ?? `The templates are ${known.join(', ')}.`
  const message = `There is no template "${name}". ${advice} Give the file that creates it with --setup.`
  return new Failure('missing-definition', message, place)
}

function loadFailure(thrown: unknown, { name, config: { path = '' } }: TemplateDefinition): Failure {
  const file = isAddress(path) ? path : shownPath(path)
  if (thrown instanceof CmintError && thrown.code === 'template-load') {
    const message = `The template "${name}" cannot be read from ${file}: ${reasonOf(thrown.cause)}. Check its path.`
    return new Failure(thrown.code, message, origins.get(name))
  }
  return failureOf(thrown, placeInText(thrown, file))
}

/** The template of that name, ready to render: a set-up's, or else a kit's. `asker` gives the place that names it. */
export async function provideTemplate(name: string, asker: () => Place): Promise<TemplateDefinition> {
  if (!registry.templates.find(name) && Object.hasOwn(kits, name)) await kits[name as keyof typeof kits]()
  const template = registry.templates.find(name)
  if (!template) throw missingTemplate(name, asker())
  await loadTemplate(name).catch((thrown: unknown) => {
    throw loadFailure(thrown, template)
  })
  return template
}
