/** How much of real HTML can be changed. Rows and buttons are found by a browser, with no help from `annotate`. */
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { parse } from 'parse5'
import { inspectDocument, renderFullMarkup } from '../../src/core.js'
import { imported } from '../node/import/imported.js'
import { blocksOf, files } from '../node/import/samples.js'
import { visit } from '../support/browser.js'
import { serve } from '../support/server.js'

const childrenOf = (node) =>
  (node.childNodes ?? []).filter(({ tagName, sourceCodeLocation }) => tagName && sourceCodeLocation)
const below = (node) => (node.childNodes ?? []).flatMap((child) => [child, ...below(child)])
const classOf = ({ attrs }) => attrs.find(({ name }) => name === 'class')?.value.split(' ')[0] ?? ''

/** Siblings of one tag and first class, with the same tags inside: three or more, or two that each have a picture or a heading. */
function rowsIn(html) {
  return below(parse(html, { sourceCodeLocationInfo: true })).flatMap((parent) => {
    if (/^(?:head|svg|g|defs|select|picture|p)$/.test(parent.tagName)) return []
    const kinds = new Map()
    for (const child of childrenOf(parent)) {
      const inside = below(child).flatMap(({ tagName }) => tagName ?? [])
      const shows =
        below(child).some(({ value }) => /[\p{L}\p{N}]/u.test(value ?? '')) ||
        inside.some((tag) => /^(?:img|i|svg)$/.test(tag))
      const isCell = /^t[dh]$/.test(child.tagName) && !inside.includes('img')
      const key = [child.tagName, classOf(child), ...new Set(inside)].join(' ')
      if (shows && !isCell && !/^(?:p|span|script|style|svg|t(?:head|body))$/.test(child.tagName))
        kinds.set(key, [...(kinds.get(key) ?? []), child])
    }
    return [...kinds].flatMap(([key, items]) =>
      items.length > (/ (?:img|h\d)\b/.test(key) ? 1 : 2) ? [items.map((it) => it.sourceCodeLocation)] : [],
    )
  })
}

/** Runs in the page: the background of each link or button that looks like a button, or that `wanted` lists. */
function buttonColours(wanted) {
  const isClear = (element) =>
    /, 0\)$/.test(getComputedStyle(element).backgroundColor) && getComputedStyle(element).backgroundImage === 'none'
  return [...document.querySelectorAll('a, button')].flatMap((link, index) => {
    const cell = link.closest('td')
    const isSnug = cell && cell.textContent.trim() === link.textContent.trim() && cell.offsetWidth < 400
    const drawn = isClear(link) && isSnug ? cell : link
    const isButton = /\p{L}/u.test(link.textContent) && (!isClear(drawn) || /\bbtn\b/.test(link.className))
    const { backgroundColor, backgroundImage } = getComputedStyle(drawn)
    return (wanted ? wanted.includes(index) : isButton) ? [[index, `${backgroundColor} ${backgroundImage}`]] : []
  })
}

test('nine in ten rows of like items can grow', (t) => {
  let [all, growing] = [0, 0]
  for (const [name, html] of files) {
    const { blocks } = inspectDocument(imported(html))
    const holds = ({ start, end }, item) => start <= item.startOffset && item.endOffset <= end
    const rows = rowsIn(html)
    const stuck = rows.filter(
      (items) => !blocks.some((block) => items.filter((item) => holds(block, item)).length === 1),
    )
    t.diagnostic(
      `${name}: ${rows.length - stuck.length} of ${rows.length} rows ${stuck.map(([{ startLine }]) => `(not line ${startLine})`)}`,
    )
    ;[all, growing] = [all + rows.length, growing + rows.length - stuck.length]
  }
  t.diagnostic(`${growing} of ${all} rows`)
  assert.ok(all >= 8 && growing >= 0.9 * all, `${growing} of ${all}`)
})

test('nine in ten buttons can be recoloured', async (t) => {
  let shown = ''
  let sheet = ''
  const reply = (type, body) => (request, response) =>
    response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' }).end(body())
  const origin = await serve(t, {
    headers: { 'content-security-policy': "default-src 'none'; style-src 'self' 'unsafe-inline'" },
    routes: {
      '/': reply('text/html', () => shown),
      '/css/site.css': reply('text/css', () => sheet),
      '/css/styles.css': reply('text/css', () => sheet),
    },
  })
  const { page } = await visit(t, origin)
  const colours = async (html, wanted) => {
    shown = html.replace(/<link[^>]*(?:preconnect|dns-prefetch|preload)[^>]*>/g, '')
    await page.reload()
    return page.evaluate(buttonColours, wanted)
  }
  let [all, changed] = [0, 0]
  for (const [
    name,
    html,
    css = name === 'the sample site' ? readFileSync('demo/samples/site/css/site.css', 'utf8') : '',
  ] of files) {
    sheet = css
    const buttons = (await colours(html)).map(([index]) => index)
    const data = imported(html)
    for (const { fields } of [data, ...blocksOf(data.saved).map(({ block }) => block)]) {
      for (const result of Object.keys(fields?.output ?? {}))
        if (result.startsWith('button-background')) fields.output[result] = '#010203'
    }
    const right = (await colours(renderFullMarkup(data), buttons)).filter(
      ([, colour]) => colour === 'rgb(1, 2, 3) none',
    )
    t.diagnostic(`${name}: ${right.length} of ${buttons.length} buttons`)
    ;[all, changed] = [all + buttons.length, changed + right.length]
  }
  t.diagnostic(`${changed} of ${all} buttons`)
  assert.ok(all >= 8 && changed >= 0.9 * all, `${changed} of ${all}`)
})
