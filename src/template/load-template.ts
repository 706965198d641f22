import { CmintError, messageOf } from '../errors/cmint-error.js'
import { decodeBytes } from '../html/decode-bytes.js'
import { nodeBuiltin } from '../html/node-builtins.js'
import type { TemplateDefinition } from '../registry/definitions.js'
import { registry } from '../registry/registry.js'
import { defineTemplate } from './definitions.js'

const underWay = new Map<string, Promise<void>>()

async function readMarkup(path: string): Promise<string> {
  const files = /^(?:https?|data|blob):/i.test(path) ? undefined : nodeBuiltin('fs/promises')
  if (files) return decodeBytes(await files.readFile(path.startsWith('file:') ? new URL(path) : path))
  const response = await fetch(path)
  if (!response.ok) throw new Error(`the server answered ${response.status}`)
  const charset = /charset\s*=\s*"?([\w-]+)/i.exec(response.headers.get('content-type') ?? '')?.[1]
  return decodeBytes(await response.arrayBuffer(), charset)
}

async function load({ name, config, components }: TemplateDefinition): Promise<void> {
  const markup = await readMarkup(config.path ?? '').catch((cause: unknown) => {
    throw new CmintError(
      'template-load',
      `The template "${name}" could not be loaded from "${config.path}": ${messageOf(cause)}. Check the path, or give its HTML as markup.`,
      { cause },
    )
  })
  registry.templates.replace(name, defineTemplate(name, config, components, markup))
}

/** Fetches a template's `path`, or in Node reads that file. After a failure, a new call tries again. */
export async function loadTemplate(name: string): Promise<void> {
  const template = registry.templates.require(name, 'The document')
  if (template.loaded) return
  if (!underWay.has(name))
    underWay.set(
      name,
      load(template).finally(() => underWay.delete(name)),
    )
  await underWay.get(name)
}

/** The template of a document that is to be rendered now. */
export function loadedTemplate(name: string): TemplateDefinition {
  const template = registry.templates.require(name, 'The document')
  if (template.loaded) return template
  throw new CmintError(
    'template-load',
    `The template "${name}" is not loaded yet. First await Cmint.loadTemplate('${name}').`,
  )
}
