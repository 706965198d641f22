import {
  block,
  button,
  columns,
  footer,
  heading,
  image,
  imageAddress,
  links,
  section,
  text,
  written,
} from './email-blocks.js'

const night = '#111a33'
const amber = '#ffc561'
const mist = '#c9d2ea'
const muted = '#556078'

const feature = (figure, words) => [
  heading(figure, { size: 30, color: '#9a4a06', align: 'center', padding: '12px 12px 2px' }),
  text(words, { size: 15, color: muted, align: 'center', padding: '2px 12px 12px' }),
]

export const announcement = {
  version: 1,
  template: 'email',
  machineName: 'product-announcement',
  displayName: 'Product announcement',
  fields: {
    output: {
      subject: 'Meet Ember, the lantern that lasts all week',
      preheader: 'Sixty hours of warm light, from one charge.',
      textColor: night,
      accentColor: '#9a4a06',
      background: '#e8ebf3',
    },
  },
  saved: [
    section(
      { background: night, image: imageAddress('night-sky.jpg'), padding: '14px 8px 0' },
      block('menu', { links: links('Lanterns', 'Tents', 'Journal'), size: 14, color: mist }),
      text('<strong>New from Waymark</strong>', { size: 14, color: amber, align: 'center', padding: '30px 24px 0' }),
      heading('Meet Ember', { level: 1, size: 48, color: '#ffffff', align: 'center', padding: '6px 24px' }),
      text('The lantern that lasts all week, and weighs less than your flask.', {
        size: 18,
        color: mist,
        align: 'center',
        padding: '4px 32px 12px',
      }),
      button('Order yours', { link: 'https://example.com/ember', background: amber, color: night, align: 'center' }),
      image('lantern.png', 'The Ember lantern, glowing amber', { width: 280, padding: '0 24px' }),
    ),
    columns(
      { padding: '24px 20px 12px' },
      feature('60 hours', 'of warm light from a single charge'),
      feature('240 g', 'with the handle, battery and all'),
      feature('10 years', 'of repairs and spare parts, on us'),
    ),
    block('divider', { padding: '8px 32px' }),
    columns(
      { widths: '55 45', verticalAlign: 'middle', padding: '18px 20px 28px' },
      [
        written('video', 'Watch the film', {
          link: 'https://example.com/ember/film',
          src: imageAddress('lighthouse.jpg'),
          alt: 'A still from the film: a lighthouse at dusk',
          background: night,
          padding: '10px 12px',
        }),
      ],
      [
        heading('Made for weather', { size: 22, padding: '10px 12px 4px' }),
        text(
          'We left one on a headland for a whole winter. In spring, it lit first time. <a href="https://example.com/ember/tests">Read how we test</a>.',
          { size: 15, padding: '4px 12px 10px' },
        ),
      ],
    ),
    section(
      { background: '#f6f7fb', padding: '22px 8px 4px' },
      block('social', { links: links('Instagram', 'YouTube', 'Podcast'), color: night, padding: '4px 24px' }),
      footer(
        'This was sent to {{email}} because you asked for product news.<br>Waymark, 1 Example Street, Exampleton',
        { padding: '12px 24px 20px' },
      ),
    ),
  ],
}
