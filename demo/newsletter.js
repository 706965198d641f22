import { block, button, columns, footer, heading, image, links, section, text, written } from './email-blocks.js'

const pine = '#17403a'
const clay = '#b4502a'
const cream = '#f8f3e8'
const muted = '#5a6762'

const walk = (file, alt, title, facts, words) => [
  image(file, alt, { radius: 8, padding: '10px 12px' }),
  heading(title, { level: 3, size: 21, padding: '6px 12px 2px' }),
  text(`<strong>${facts}</strong>`, { size: 13, color: clay, padding: '2px 12px' }),
  text(words, { size: 15, color: muted, padding: '4px 12px 12px' }),
]

export const newsletter = {
  version: 1,
  template: 'email',
  machineName: 'autumn-newsletter',
  displayName: 'Autumn newsletter',
  fields: {
    output: {
      subject: 'The hills are best before breakfast',
      preheader: 'Three autumn walks, and what to put in the flask.',
      headingFont: 'Georgia, Times New Roman, serif',
      textColor: '#1f2f2b',
      accentColor: clay,
      background: '#ebe6da',
    },
  },
  saved: [
    columns(
      { background: pine, padding: '10px 8px', verticalAlign: 'middle', stack: false },
      [heading('Waymark', { color: cream, size: 24 })],
      [text('Autumn letter', { color: '#bcd3c8', size: 14, align: 'right' })],
    ),
    image('ridges.jpg', 'The sun rising behind misty ridges and a pine wood', { padding: '0' }),
    section(
      { padding: '28px 8px 20px' },
      heading('The hills are best before breakfast', { level: 1, size: 32, align: 'center' }),
      text(
        'The mist sits low, the paths are empty and the light turns everything to copper. Here are the walks worth setting an alarm for this season.',
        { size: 17, color: muted, align: 'center', padding: '4px 40px 10px' },
      ),
      button('See the sunrise route', { link: 'https://example.com/routes/sunrise', align: 'center', radius: 24 }),
    ),
    block('divider', { color: '#e4ddcc', padding: '8px 32px' }),
    heading('Two more for the weekend', { size: 24, padding: '22px 32px 6px' }),
    columns(
      { padding: '0 20px 22px' },
      walk(
        'lake.jpg',
        'A red cabin among golden trees beside a lake',
        'Round the still lake',
        '7 km · Easy · 2 hours',
        'A level loop through golden larches, with a bench wherever you would wish for one.',
      ),
      walk(
        'lighthouse.jpg',
        'A lighthouse on a headland at dusk',
        'Out to the lighthouse',
        '12 km · Moderate · 4 hours',
        'Follow the cliffs until the land runs out, and stay to watch the lamp come on.',
      ),
    ),
    section(
      { background: cream, padding: '26px 8px' },
      heading('Before you set off', { size: 24, padding: '6px 24px' }),
      written(
        'text',
        '<ul><li><strong>Take a torch.</strong> Dusk comes sooner every week.</li><li><strong>Pack one more layer</strong> than the valley suggests.</li><li><strong>Fill the flask.</strong> Hot apple and ginger travels well.</li></ul>',
        { padding: '6px 24px' },
      ),
    ),
    section(
      { background: pine, padding: '24px 8px 8px' },
      block('social', { links: links('Instagram', 'YouTube', 'Podcast'), color: cream, padding: '4px 24px' }),
      footer('You are reading Waymark, a letter for people who like to walk.<br>1 Example Street, Exampleton', {
        color: '#bcd3c8',
        padding: '12px 24px 20px',
      }),
    ),
  ],
}
