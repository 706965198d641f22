import { announcement } from './announcement.js'
import { newsletter } from './newsletter.js'
import { receipt } from './receipt.js'

export const starters = [
  { name: 'Newsletter', description: 'A lead story, two more in columns, and a list of tips.', data: newsletter },
  {
    name: 'Product announcement',
    description: 'A bold opening over an image, three figures and a video.',
    data: announcement,
  },
  { name: 'Receipt', description: 'An order in a table, with delivery details and merge tags.', data: receipt },
]
