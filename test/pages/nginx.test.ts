import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { delimiter, join } from 'node:path'
import { it } from 'node:test'
import { startDemoServer } from '../../demo/server/server.mjs'
import { ensureBuilt } from '../support/build.js'
import { openEditor } from '../support/editor-page.js'
import { fill, named, onStage, until } from '../support/person.js'

const nginx = [...process.env.PATH.split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'nginx'))
  .find(existsSync)

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** nginx, compressing, in front of the pages at `site` and the reference server's API. Gives its origin. */
async function proxy(t, site) {
  ensureBuilt('modules')
  const folder = mkdtempSync(join(tmpdir(), 'cmint-nginx-'))
  const backEnd = await startDemoServer(0, folder)
  const port = await freePort()
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`)
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
    http {
      access_log off; ${temporary.join(' ')}
      gzip on; gzip_types application/json; gzip_min_length 1; gzip_proxied any;
      proxy_set_header Host $http_host;
      server {
        listen 127.0.0.1:${port};
        location / { proxy_pass ${site}; }
        location /api/ { proxy_pass ${backEnd.url}; }
      }
    }`,
  )
  const child = spawn(nginx, ['-p', folder, '-c', 'nginx.conf'], { stdio: ['ignore', 'ignore', 'inherit'] })
  const ended = once(child, 'exit')
  t.after(async () => {
    child.kill()
    await ended
    backEnd.close()
    rmSync(folder, { recursive: true })
  })
  const origin = `http://127.0.0.1:${port}`
  await until(() => fetch(origin).catch(() => false), 'nginx to answer')
  return origin
}

it(
  'saves behind nginx with gzip, and still meets a conflict',
  { skip: !nginx && 'nginx is not installed' },
  async (t) => {
    const body = '<cm-editor src="/api/documents/spring" template="page"></cm-editor>'
    const { page, problems, origin: site } = await openEditor(t, [], { body })
    const origin = await proxy(t, site)
    const url = `${origin}/api/documents/spring`
    const put = (text, condition) =>
      fetch(url, {
        method: 'PUT',
        headers: { 'Content-Type': 'application/json', ...condition },
        body: JSON.stringify({
          version: 1,
          template: 'page',
          saved: [{ id: 'A', name: 'heading', content: { text } }],
        }),
      })
    const stored = async () => (await (await fetch(url)).json()).saved[0].content.text
    const etag = async () => (await fetch(url)).headers.get('ETag')
    await put('Stored', { 'If-None-Match': '*' })
    assert.match(await etag(), /^W\//)

    await page.goto(origin)
    problems.length = 0
    for (const text of ['One', 'Two']) {
      await fill(page, await onStage(page, 'h2'), text)
      await until(async () => (await stored()) === text)
    }
    assert.deepEqual(problems, [])
    await put('Theirs', { 'If-Match': (await etag()).slice(2) })
    await page.keyboard.type('!')
    await named(page, 'Keep theirs', 'button')
    assert.equal(await stored(), 'Theirs')
  },
)
