/** The calls whose growth is measured, on the built modules. Every input is a number of stories. */
const load = (entry) => import(`../../dist/modules/${entry}.js`)
const numbers = (count) => Array.from({ length: count }, (_, index) => index + 1)

const words = 'The path along the river is open again, and the ferry runs every hour from the old mill until dusk.'
const address = (story) => `https://example.com/stories/${story}`

export const lastWords = (story) => `End of story ${story}.`

const prose = (story) =>
  `<p>${words} <strong>Bring boots</strong>, {{first_name}}, and <a href="${address(story)}/map">a map</a>.</p><p>${words} ${lastWords(story)}</p>`

/** Six blocks a story. No image has alt text, so that each story gives a finding. As JSON, which no cache knows. */
function newsletter(stories) {
  const block = (id, name, rest) => ({ id, name: `email-${name}`, ...rest })
  const saved = numbers(stories).map((story) => {
    const picture = block(`image-${story}`, 'image', { fields: { output: { src: `${address(story)}.jpg` } } })
    const text = block(`text-${story}`, 'text', { content: { text: prose(story) } })
    const blocks = [
      block(`heading-${story}`, 'heading', { content: { text: `Story ${story}` } }),
      block(`columns-${story}`, 'columns', { contexts: { first: [picture], second: [text] } }),
      block(`button-${story}`, 'button', { content: { text: 'Read' }, fields: { output: { link: address(story) } } }),
    ]
    return block(`section-${story}`, 'section', { contexts: { blocks } })
  })
  return JSON.stringify({ version: 1, template: 'email', saved })
}

/** An email as a designer writes one, with a style sheet that counts rows. */
function handWritten(stories) {
  const spacing = numbers(20).map((step) => `.gap-${step} { padding: ${step}px }`)
  const rows = numbers(stories).map(
    (story) => `<tr class="story"><td class="gap-12">
  <table role="presentation" width="100%"><tr>
    <td width="200" style="vertical-align: top"><img src="${address(story)}.jpg" width="200" alt="Picture ${story}"></td>
    <td class="gap-8"><h2>Story ${story}</h2>${prose(story)}
      <!--[if mso]><v:roundrect arcsize="8%"><![endif]--><a class="button" href="${address(story)}">Read</a><!--[if mso]></v:roundrect><![endif]-->
    </td>
  </tr></table>
</td></tr>`,
  )
  return `<!doctype html><html><head><title>Stories</title><style>
body, td { font: 16px/1.5 Arial, sans-serif } h2 { margin: 0 } .story p { margin: 0 0 12px } a.button { color: #0f766e }
.story:nth-child(even) { background: #f1f3f5 } .story + .story > td { border-top: 1px solid #c5ccd3 }
${spacing.join('\n')}
@media (max-width: 480px) { td { display: block } }
</style></head><body><table role="presentation" width="600">${rows.join('\n')}</table></body></html>`
}

const manual = (stories) =>
  numbers(stories)
    .map(
      (story) => `## Story ${story}

${words} **Bring boots**, *a coat* and [a map](${address(story)}).

![Picture ${story}](${address(story)}.jpg)

- By ferry
  - Every hour
- On foot

> ${words}

- [x] Check \`tide\`

| Day | Ferry |
| --- | ---: |
| Monday | ${story} |

\`\`\`js
book(${story})
\`\`\`

${lastWords(story)}
`,
    )
    .join('\n')

/** Calls the function `name` of an entry with what `input` makes. The email kit is there for all. */
const calling = (entry, name, input, ...others) =>
  async function prepare(stories) {
    await load('email')
    const [call, given] = [(await load(entry))[name], await input(stories)]
    return () => call(given, ...others)
  }

const manualAs = (to) => async (stories) => (await load('convert')).convert(manual(stories), { from: 'markdown', to })

async function imported(stories) {
  const [{ createTemplate, newDocument }, { annotate }] = [await load('core'), await load('import')]
  createTemplate('imported', { markup: annotate(handWritten(stories)), literal: true })
  return JSON.stringify(newDocument('imported'))
}

/** The developer adds a story and rewords every heading; the author has edited every story. Two templates are matched only once, so the calls take turns. */
async function rebasing(stories) {
  const [{ createTemplate, newDocument }, { annotate, rebase }] = [await load('core'), await load('import')]
  const previous = annotate(handWritten(stories))
  const markup = annotate(handWritten(stories + 1).replaceAll('<h2>Story', '<h2>Chapter'), { previous })
  createTemplate('old', { markup: previous, literal: true })
  for (const name of ['new-0', 'new-1']) createTemplate(name, { markup, literal: true })
  const edited = JSON.stringify(newDocument('old')).replaceAll('Bring boots', 'Bring a coat')
  let calls = 0
  return () => rebase(edited, `new-${calls++ % 2}`)
}

const email = (prepare, shows) => ({ usual: 20, prepare, shows })
const text = (prepare, shows) => ({ usual: 60, prepare, shows })

/**
 * `usual` is a number of stories: an email near Gmail's limit, or a manual of about 25 KB. A right result has the last
 * story's last words and all that `shows` lists, or, where that is a function, all that it gives.
 */
export const cases = {
  renderFullMarkup: email(calling('core', 'renderFullMarkup', newsletter), ['</html>']),
  renderEmail: email(calling('email', 'renderEmail', newsletter), ['a map (https://']),
  'renderEmail with a style sheet': email(calling('email', 'renderEmail', imported), ['background: #f1f3f5;']),
  checkEmail: email(calling('email', 'checkEmail', newsletter), (stories) => [`"blockId":"image-${stories}"`]),
  annotate: email(calling('import', 'annotate', handWritten), ['data-stage', 'data-component', 'data-link']),
  rebase: { usual: 100, prepare: rebasing, shows: ['Chapter 1', 'Bring a coat', '"notes":[]'] },
  markdownToAdf: text(calling('convert', 'markdownToAdf', manual), ['"mediaSingle"', '"taskItem"']),
  adfToMarkdown: text(calling('convert', 'adfToMarkdown', manualAs('adf')), ['**Bring boots**', '- [x] ']),
  htmlToJson: text(calling('convert', 'htmlToJson', manualAs('html')), ['"tableHeader"', '"codeBlock"']),
  jsonToHtml: text(calling('convert', 'jsonToHtml', manualAs('prosemirror')), ['<strong>Bring boots</strong>']),
  documentToJson: email(calling('convert', 'documentToJson', newsletter), ['"heading"', '"image"']),
  jsonToDocument: text(calling('convert', 'jsonToDocument', manualAs('prosemirror'), 'email'), ['"email-image"']),
  parseContent: text(calling('semantic', 'parseContent', manualAs('prosemirror')), ['"title":"Story 2"']),
}
