import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describeComponent, describeTemplate, Html } from '../../../src/core.js'

const corpus = process.env.CMINT_CORPUS
const read = (path) => Html.decodeBytes(readFileSync(path))

export const site = read('demo/samples/site/index.html')
export const email = read('demo/samples/email/index.html')

/** Our samples, and other people's files where there are any. */
export const files = [
  ['the sample site', site],
  ['the sample email', email],
  ...(corpus ? ['email', 'page', 'template'] : []).flatMap((kind) =>
    readdirSync(join(corpus, kind)).map((name) => [name, read(join(corpus, kind, name))]),
  ),
]

/** Every block, outer ones first, with the list that it is in. */
export const blocksOf = (list) =>
  list.flatMap((block) => [{ block, list }, ...Object.values(block.contexts ?? {}).flatMap(blocksOf)])

export const describe = (block, { template }) =>
  block === undefined ? describeTemplate(template) : describeComponent(block.name, template, block.variant)

/** The first block that has these words in a text of its own. */
export const blockWith = (data, words) =>
  blocksOf(data.saved).find(({ block }) => Object.values(block.content ?? {}).some((html) => html.includes(words)))
    ?.block

/** The blocks that people call `display`. */
export const blocksCalled = (data, display) =>
  blocksOf(data.saved).filter(({ block }) => describe(block, data).display === display)
