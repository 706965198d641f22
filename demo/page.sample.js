const block = (kind, content, output = {}, contexts = undefined) => ({
  name: `page-${kind}`,
  content,
  fields: { output },
  contexts,
})
const section = (kind, title, text, output, items) => block(kind, { title, text: `<p>${text}</p>` }, output, { items })
const item = (kind, title, text, output) => block(kind, { title, text: `<p>${text}</p>` }, output)
const image = (file, alt) => ({ src: new URL(`images/${file}`, import.meta.url).href, alt })

const plan = (title, price, period, includes, featured = false) =>
  block(
    'plan',
    { title, price, period, text: `<ul><li>${includes.join('</li><li>')}</li></ul>`, action: `Choose ${title}` },
    { featured, link: 'https://example.com/join' },
  )

export const samplePage = {
  version: 1,
  template: 'page',
  machineName: 'walking-club',
  displayName: 'Walking club',
  content: { footer: '<p>© The Long Way walking club</p>' },
  fields: {
    output: {
      title: 'The Long Way: guided walks in small groups',
      description: 'Guided walks over ridges, round lakes and along the coast, every weekend of the year.',
      accentColor: '#0f766e',
    },
  },
  saved: [
    block(
      'navigation',
      { brand: 'The Long Way' },
      {},
      {
        items: [
          block('link', { text: 'Walks' }, { link: '#walks' }),
          block('link', { text: 'Prices' }, { link: '#prices' }),
          block('link', { text: 'Questions' }, { link: '#questions' }),
          block('link', { text: 'Join' }, { link: '#prices', button: true }),
        ],
      },
    ),
    block(
      'hero',
      {
        pretitle: 'Every weekend, all year',
        title: 'Take the long way home',
        text: '<p>Guided walks over ridges, round lakes and along the coast. We plan the route and the trains. You bring the boots.</p>',
      },
      image('ridges.jpg', 'Mountain ridges, one behind another'),
      {
        actions: [
          block('button', { text: 'Find a walk' }, { link: '#walks' }),
          block('button', { text: 'See prices' }, { link: '#prices', look: 'outlined' }),
        ],
      },
    ),
    section('features', 'All you do is walk', 'The maps, the timetables and the weather are our worry.', {}, [
      item('feature', 'Small groups', 'Ten walkers at most, so nobody is hurried and nobody is left behind.', {
        icon: 'people',
      }),
      item('feature', 'No car needed', 'Each walk starts and ends within sight of a railway station.', {
        icon: 'leaf',
      }),
      item('feature', 'In safe hands', 'Every guide knows the ground, and a shorter way down from it.', {
        icon: 'shield',
      }),
    ]),
    section(
      'cards',
      'This season’s walks',
      'From an easy afternoon to a night under the stars.',
      { anchor: 'walks', tone: 'tint' },
      [
        item(
          'card',
          'Round the lake',
          'Nine level kilometres, with a stop for a swim.',
          image('lake.jpg', 'A lake among hills'),
        ),
        item(
          'card',
          'To the lighthouse',
          'A day on the cliff path, with the wind behind you.',
          image('lighthouse.jpg', 'A lighthouse on the coast'),
        ),
        item(
          'card',
          'The night walk',
          'Up at dusk, and down by the light of the stars.',
          image('night-sky.jpg', 'A sky full of stars'),
        ),
      ],
    ),
    block(
      'statistics',
      { title: 'Last year, on foot', text: '<p>Counted by the guides, one stile at a time.</p>' },
      {},
      {
        items: Object.entries({ Walks: '104', Kilometres: '1,630', Summits: '58', 'Walkers mislaid': '0' }).map(
          ([label, value]) => block('statistic', { value, label }),
        ),
      },
    ),
    {
      name: 'Layout',
      fields: { output: { gap: 40, align: 'center' } },
      contexts: {
        children: [
          {
            ...block('text', {
              text: '<h2>It began with a missed train</h2><p>The next one was three hours away, so we walked to the following station instead. It was the best part of the trip.</p><p>We have been getting off one stop early ever since.</p>',
            }),
            weight: 3,
          },
          {
            ...block('testimonial', {
              text: '<p>I came for the views and stayed for the sandwiches.</p>',
              author: 'A member, after a first season',
            }),
            weight: 2,
          },
        ],
      },
    },
    section(
      'pricing',
      'Walk once, or all year',
      'Train fares are not included. Good company is.',
      { anchor: 'prices' },
      [
        plan('Day', '$18', ' a walk', ['Any day walk', 'A printed map']),
        plan('Member', '$24', ' a month', ['Every day walk', 'Night walks', 'Poles and packs to borrow'], true),
        plan('Family', '$45', ' a month', ['All of Member, for four', 'Short walks for short legs']),
      ],
    ),
    section('faq', 'Before you lace up', 'The things that new walkers ask most.', { anchor: 'questions' }, [
      item('question', 'How fit do I need to be?', 'If you can stroll for two hours, the lake walk will suit you.'),
      item('question', 'What if it rains?', 'We walk in rain. In a storm we move the date, or refund you.'),
      item('question', 'Can my dog come?', 'Yes, on a lead, except at lambing time.'),
    ]),
  ],
}
