import assert from 'node:assert/strict'
import { describe, it } from 'node:test'
import { markdownToJson } from '../../../src/addons/convert/markdown/markdown-to-json.js'
import { sections } from '../../../src/addons/semantic/extractors/extractors.js'
import { mappers, parseContent } from '../../../src/addons/semantic/index.js'

const { extractors } = mappers
const parse = (markdown) => parseContent(markdownToJson(markdown))

/** Each case is Markdown, then the section's title, then its entries as `summary` writes them. */
function reads(name, summary, cases) {
  describe(name, () => {
    for (const [shape, [markdown, title, ...expected]] of Object.entries(cases)) {
      it(`reads ${shape}`, () => {
        const { intro, entries } = sections[name](parse(markdown))
        assert.deepEqual([intro.title, ...entries.map((entry) => summary(entry).join('|'))], [title, ...expected])
      })
    }
  })
}

reads('features', ({ title, description, image }) => [title, description, image?.url], {
  'items right under a title': ['## F\n### A\na\n### B\nb', 'F', 'A|a|', 'B|b|'],
  'items under a subtitle of their level': ['## F\n### Why\n### A\na\n### B\nb', 'F', 'A|a|', 'B|b|'],
  'items under a category': ['# T\nt\n## F\n### A\na\n### B\nb', 'T', 'A|a|', 'B|b|'],
  'a list': ['## F\n- **A** — a\n- B: b\n- C', 'F', 'A|a|', 'B|b|', 'C||'],
  'paragraphs that open in bold': ['## F\n**A:** a\n\n**B** b', 'F', 'A|a|', 'B|b|'],
  'items between rules': ['## F\n### A\na\n\n---\n### B\nb', 'F', 'A|a|', 'B|b|'],
  'items with a rule after them': ['## F\n### A\na\n### B\nb\n\n---', 'F', 'A|a|', 'B|b|'],
  'pictures above their headings': ['## F\n![](a.png)\n### A\n![](b.png)\n### B\nb', 'F', 'A||a.png', 'B|b|b.png'],
  'pictures below their headings': ['## F\n### A\n![](a.png)\n### B\n![](b.png)', 'F', 'A||a.png', 'B||b.png'],
})

reads('stats', ({ value, label, description }) => [value, label, description], {
  'figures with labels': ['## 99%\nUptime\n## 24/7\nHelp\n\nAlways', '', '99%|Uptime|', '24/7|Help|Always'],
  'labels as headings': ['## 2024\n### 9%\n#### Up\n### $2M+\n#### Raised', '2024', '9%|Up|', '$2M+|Raised|'],
  'figure and label on one line': ['## N\n### 9% up\n### 3 million users', 'N', '9%|up|', '3 million|users|'],
  'a list': ['- **9%** up\n- Users: 10,000\n- 50 ms wait', '', '9%|up|', '10,000|Users|', '50 ms|wait|'],
  'a table': ['| What | Count |\n|-|-|\n| Users | 5k |', '', '5k|Users|'],
  'a lone figure': ['## 99%\nUptime', '', '99%|Uptime|'],
})

reads(
  'pricing',
  ({ name, amount, period, description, features, badge, cta }) => [
    name,
    amount,
    period,
    description,
    features,
    badge,
    cta?.href,
  ],
  {
    'plans with prices and lists': [
      '## P\n### Free\n$0\n- a\n### Pro (popular)\n**$29**/month\n\nTeams\n- a\n- b\n\n[Buy](/b)\n### Big\nContact us',
      'P',
      'Free|$0|||a||',
      'Pro|$29|/month|Teams|a,b|popular|/b',
      'Big|Contact us|||||',
    ],
    'a lone plan under a title': ['## P\n### Pro\n$29 per user\n- a', 'P', 'Pro|$29|per user||a||'],
    'a price in the heading': ['### Pro — 9,99 € / mo\n- a', '', 'Pro|9,99 €|/ mo||a||'],
    'prices as headings': [
      '## P\n### A\n#### $0\n- a\n### B\n#### $9\n- b\n#### Also\n- c',
      'P',
      'A|$0|||a||',
      'B|$9||Also|b,c||',
    ],
    'a title that names a price': ['## From $5\nText\n### A\n$5\n### B\n$9', 'From $5', 'A|$5|||||', 'B|$9|||||'],
    'a comparison table': [
      '## P\n| | A | B |\n|-|-|-|\n|Seats|1|5|\n|Price|$5|$9/mo|\n|SSO|no|✓|',
      'P',
      'A|$5|||Seats: 1||',
      'B|$9|/mo||Seats: 5,SSO||',
    ],
    'no plan in other text': ['## P\nAsk us.', 'P'],
  },
)

reads('testimonials', ({ quote, author, role, company }) => [quote, author, role, company], {
  'a credit inside the quote': ['> Good.\n> — Ada King, CTO at Engines', '', 'Good.|Ada King|CTO|Engines'],
  'a credit after no full stop': ['> Good *tool*\n> — Ada, CTO', '', 'Good <em>tool</em>|Ada|CTO|'],
  'credits after their quotes': [
    '## T\n> “Good.”\n\n— Ada, CTO, Engines\n\n> Fine\n\n- Bo',
    'T',
    'Good.|Ada|CTO|Engines',
    'Fine|Bo||',
  ],
  'a name and a role as headings': ['### Ada\n#### CTO\nGood', '', 'Good|Ada|CTO|'],
  'a role between a name and its quote': ['### Ada\n*CTO*\n> Good', '', 'Good|Ada|CTO|'],
  'no quote under a bare title': ['## Reviews', 'Reviews'],
  'quotation marks': ['"Good." - Ada', '', 'Good.|Ada||'],
  'dashes that credit nobody': ['## Reviews\n> It works — I think — well.', 'Reviews', 'It works — I think — well.|||'],
})

reads('faq', ({ category, question, answer }) => [category, question, answer], {
  'questions as headings': [
    '## Questions?\n### Why?\na\n### Refunds\n- b',
    'Questions?',
    '|Why?|a',
    '|Refunds|<ul><li>b</li></ul>',
  ],
  categories: ['## F\n### Bills\n#### Why?\na\n### Use\n#### How?\nb', 'F', 'Bills|Why?|a', 'Use|How?|b'],
  'questions in bold': ['## F\n**Why?**\na\n\n**How?**\n\nb\n\nc', 'F', '|Why?|a', '|How?|b<br><br>c'],
  'Q and A': ['Q: Why\nA: a\n\nQ: How?\nA: b', '', '|Why|a', '|How?|b'],
  'topics under a title that asks': ['## Stuck?\n### Post\na\n### Returns\nb', 'Stuck?', '|Post|a', '|Returns|b'],
})

reads('team', ({ name, role, bio, image, links }) => [name, role, bio, image?.url, links.length], {
  'roles as headings': ['## T\n### Ada\n#### CEO\n### Bo\n#### CTO\nBio.', 'T', 'Ada|CEO|||0', 'Bo|CTO|Bio.||0'],
  'roles beside and under names': [
    '## T\n### Ada, CEO\n![](a.png)\n\nBio.\n### Bo\n*CTO*\n\nBio.\n- [X](/x)\n- [Y](/y)',
    'T',
    'Ada|CEO|Bio.|a.png|0',
    'Bo|CTO|Bio.||2',
  ],
  'a list': ['## T\n- Ada — CEO\n- Bo (CTO)', 'T', 'Ada|CEO|||0', 'Bo|CTO|||0'],
  'a team of one': ['## Our team\n### Ada\nCEO', 'Our team', 'Ada|CEO|||0'],
})

reads('navigation', ({ label, href, children }) => [label, href, children.map((child) => child.href)], {
  'nested lists': ['- [A](/a)\n  - [B](/b)\n- More\n  - [C](/c)', '', 'A|/a|/b', 'More||/c'],
  'a row of links': ['[A](/a) | [B](/b)', '', 'A|/a|', 'B|/b|'],
  columns: ['## Footer\n### P\n- [A](/a)\n### Q\n[B](/b)', 'Footer', 'P||/a', 'Q||/b'],
})

reads('gallery', ({ url, caption }) => [url, caption], {
  'captions as titles and italic lines': [
    '## G\n![](a.png "A") ![](b.png)\n\n*B*\n- ![](c.png)',
    'G',
    'a.png|A',
    'b.png|B',
    'c.png|',
  ],
  'captions as headings': ['## G\n### A\n![](a.png)\n### B\n![](b.png)', 'G', 'a.png|A', 'b.png|B'],
})

describe('extractors of one thing', () => {
  const page = parse('![](top.png)\n### New\n# Title\n## Sub\nOne\n\nTwo\n\n[Go](/go) [More](/more)\n## A\na\n## B\nb')

  it('read a hero', () => {
    const { pretitle, title, subtitle, description, image, cta, secondaryCta } = extractors.hero(page)
    assert.deepEqual(
      [pretitle, title, subtitle, description, image.url, cta.href, secondaryCta.href],
      ['New', 'Title', 'Sub', 'One<br><br>Two', 'top.png', '/go', '/more'],
    )
  })

  it('read a card from the main group, from an item, or from each', () => {
    assert.equal(extractors.card(page).body, '<p>One</p><p>Two</p>')
    assert.equal(extractors.card(page.items[1]).description, 'b')
    assert.equal(extractors.card(page, { itemIndex: -1 }).title, 'B')
    assert.equal(extractors.card(page, { itemIndex: 9 }), null)
    assert.deepEqual(
      extractors.card(parse('# T\nt\n## A\n## B'), { useItems: true }).map(({ title }) => title),
      ['A', 'B'],
    )
  })

  it('read an article with its byline and all its sections', () => {
    const { author, date, body } = extractors.article(parse('# T\n*By Ada King · 3 May 2024*\n\na\n## S\n![b](b.png)'))
    assert.deepEqual(
      [author, date, body],
      ['Ada King', '3 May 2024', '<p>a</p><h2>S</h2><p><img src="b.png" alt="b"></p>'],
    )
    assert.equal(extractors.article(parse('# T\nBy the way, hello')).author, '')
    assert.equal(extractors.article(parse('# T\n```json:meta\n{"author":"A & B"}\n```')).author, 'A &amp; B')
  })

  it('give empty results for an empty document', () => {
    for (const extract of Object.values(extractors)) {
      assert.ok(Object.values(extract(parse(''))).every((value) => !value?.length))
    }
  })
})
