import { readFile } from 'node:fs/promises'
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'
import { annotate } from '../../addons/import/annotate.js'
import { findAnnotation } from '../../addons/import/marks.js'
import type { Entry } from '../../addons/import/open/folder.js'
import { linkedFiles } from '../../addons/import/open/linked-files.js'
import { isMessage, readMessage, type Page } from '../../addons/import/open/read-page.js'
import { limits as importLimits, Refusal, refuseForeign } from '../../addons/import/open/refusal.js'
import { isZip } from '../../addons/import/open/zip.js'
import { parseHtml } from '../../html/parse.js'
import { Failure, failureOf, placeInText } from '../failure.js'
import type { Terminal } from '../terminal.js'
import { refuseDeepHtml } from './html-depth.js'
import { nameOf, readInput, standardInput, type Expectation, type Input } from './input.js'
import { limits } from './limits.js'
import { statOf } from './output.js'

/** A file of HTML, or an `.eml` with its HTML part. */
export interface PageFile extends Input, Page {
  path: string
}

const subject = 'The input'

function expectationFor(file: string): Expectation {
  const recognise: Expectation['recognise'] = (head) => {
    try {
      refuseForeign(file, head, subject)
    } catch (thrown) {
      throw thrown instanceof Refusal ? new Failure(thrown.code, thrown.message, { file }) : thrown
    }
    if (isZip(head)) throw new Failure('not-text', `${subject} is a zip. Unpack it, and name the page.`, { file })
    return isMessage(head) ? { kind: 'message', megabytes: importLimits.emailMegabytes } : undefined
  }
  return { kind: 'html', megabytes: limits.markupMegabytes, keepsLineEnds: true, recognise }
}

/** Only stylesheets are read: those under the working folder or, for a page elsewhere, under its own. */
async function sheetsOf(page: PageFile): Promise<Record<string, string>> {
  const { path } = page
  if (path === standardInput || !/stylesheet|@import/i.test(page.html)) return {}
  const fromHere = relative('.', path)
  const root = fromHere.startsWith('..') || isAbsolute(fromHere) ? dirname(resolve(path)) : '.'
  const find = (inside: string): Entry | undefined => {
    const stats = /\.css$/i.test(inside) ? statOf(join(root, inside)) : undefined
    return stats?.isFile() ? { size: Number(stats.size), read: () => readFile(join(root, inside)) } : undefined
  }
  return (await linkedFiles(page, relative(root, path).replaceAll(sep, '/'), { find })).sheets
}

export async function readPageFile(path: string, terminal: Terminal): Promise<PageFile> {
  const input = await readInput(path, terminal, expectationFor(nameOf(path)))
  const { name: file, bytes, text } = input
  try {
    const page = isMessage(bytes) ? await readMessage(subject, bytes) : { html: text }
    if (!/<[a-z]/i.test(page.html)) {
      throw new Failure('invalid-template', 'There is no HTML to annotate. Give a page or an email.', { file, line: 1 })
    }
    if (page.attached) refuseDeepHtml(page.html, file)
    return { ...input, ...page, path }
  } catch (thrown) {
    throw failureOf(thrown, placeInText(thrown, file))
  }
}

export const isAnnotated = ({ html }: PageFile): boolean => findAnnotation(html, parseHtml(html)) !== undefined

/** Refuses a file that is annotated already. */
export async function annotatePage(page: PageFile, previous?: string): Promise<string> {
  try {
    return annotate(page.html, { previous, sheets: await sheetsOf(page) })
  } catch (thrown) {
    throw failureOf(thrown, placeInText(thrown, page.name))
  }
}

/** The file's own annotations, or else new ones. */
export const annotatedMarkupOf = async (page: PageFile, previous?: string): Promise<string> =>
  isAnnotated(page) ? page.html : annotatePage(page, previous)
