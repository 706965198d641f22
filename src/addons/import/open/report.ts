/** What `<cm-import>` shows of a page that it has opened. */
import { create } from '../../email/checks/panel.js'
import type { Imported } from './open-page.js'

type Say = (text: string, values?: Record<string, string | number>) => string

const mostListed = 6
/** Those whose name is more than their `syntax` with a capital. */
const languageNames: Record<string, string> = {
  erb: 'ERB',
  ejs: 'EJS',
  php: 'PHP',
  freemarker: 'FreeMarker',
  ampscript: 'AMPscript',
  percent: '%name%',
}

export function reportOn({ data, found, missing }: Imported, say: Say): HTMLElement[] {
  const { language, ...counts } = found
  const facts: [string, string | number][] = [
    [say('Sections'), found.sections],
    [say('Repeatable items'), found.items],
    [say('Texts'), found.texts],
    [say('Pictures'), found.pictures],
    [say('Links'), found.links],
    [say('Buttons'), found.buttons],
    [say('Colours'), found.colors],
  ]
  if (language)
    facts.push([say('Template code'), languageNames[language] ?? language.replace(/./, (it) => it.toUpperCase())])
  const name = data.displayName
  const title = Object.values(counts).some(Boolean)
    ? say('You can edit this in “{name}”', { name })
    : say('Nothing in “{name}” can be edited. Scripts do not run here, so what they would draw is missing.', { name })
  const parts: HTMLElement[] = [
    create('p', { className: 'title', id: 'title' }, title),
    create(
      'dl',
      {},
      ...facts.map(([label, value]) => create('div', {}, create('dt', {}, label), create('dd', {}, String(value)))),
    ),
  ]
  if (missing.length === 0) return parts

  const listed = missing.slice(0, mostListed).map((path) => create('li', {}, create('bdi', {}, path)))
  const count = missing.length - listed.length
  const notice = create(
    'div',
    { className: 'missing' },
    create('p', { className: 'title' }, say('These files did not come with it')),
    create('ul', {}, ...listed, ...(count > 0 ? [create('li', {}, say('And {count} more', { count }))] : [])),
    create(
      'p',
      { className: 'hint' },
      say('Their addresses are kept. To see them here, open a folder or a zip that has them.'),
    ),
  )
  return [...parts, notice]
}
