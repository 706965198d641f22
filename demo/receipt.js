import { block, button, columns, footer, heading, row, section, table, text } from './email-blocks.js'

const pine = '#17403a'
const muted = '#5a6762'

const detail = (title, words) => [
  heading(title, { level: 2, size: 15, padding: '10px 24px 2px' }),
  text(words, { size: 15, color: muted, padding: '2px 24px 10px' }),
]

export const receipt = {
  version: 1,
  template: 'email',
  machineName: 'receipt',
  displayName: 'Receipt',
  fields: {
    output: {
      subject: 'Your Waymark receipt, order 1042',
      preheader: 'We are packing your order, and will write when it leaves.',
      headingFont: 'Georgia, Times New Roman, serif',
      textColor: '#1f2f2b',
      accentColor: '#1c6b5a',
      background: '#edf1ee',
    },
  },
  saved: [
    columns(
      { background: pine, padding: '10px 8px', verticalAlign: 'middle', stack: false },
      [heading('Waymark', { color: '#ffffff', size: 24 })],
      [text('Order 1042', { color: '#bcd3c8', size: 14, align: 'right' })],
    ),
    section(
      { padding: '28px 8px 24px' },
      heading('Thank you, {{first_name}}', { level: 1, size: 30, padding: '10px 24px 4px' }),
      text('We are packing your order now, and will write again when it leaves us.', { color: muted }),
      table(
        { padding: '10px 16px' },
        row(['Item', 'Quantity', 'Price'], { kind: 'header' }),
        row(['Ember lantern', '1', '£64.00']),
        row(['Steel flask, 750 ml', '2', '£48.00']),
        row(['Map of the coast path', '1', '£9.50']),
        row(['Delivery', 'Free'], { color: muted }),
        row(['Total paid', '£121.50'], { kind: 'total', background: '#edf5f1' }),
      ),
      button('Track your order', { link: 'https://example.com/orders/1042', padding: '14px 24px 10px' }),
    ),
    columns(
      { background: '#f7f9f8', padding: '16px 8px' },
      detail('Delivering to', '{{first_name}} {{last_name}}<br>2 Example Road, Exampleton'),
      detail(
        'Need a hand?',
        'Reply to this email, or read about <a href="https://example.com/returns">returns and repairs</a>.',
      ),
    ),
    block('spacer', { height: 8 }),
    footer('Keep this receipt for your guarantee.<br>Waymark, 1 Example Street, Exampleton'),
  ],
}
