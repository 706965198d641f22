import { ChartLine, Check, Clock, Globe, Heart, Layers, Leaf, Lock, MapPin, MessageCircle } from 'lucide'
import { ShieldCheck, Sparkles, Star, Users, Zap, type IconNode } from 'lucide'

const icons = new Map<string, IconNode>([
  ['Sparkles', Sparkles],
  ['Bolt', Zap],
  ['Shield', ShieldCheck],
  ['Layers', Layers],
  ['Heart', Heart],
  ['Star', Star],
  ['Tick', Check],
  ['Chart', ChartLine],
  ['Clock', Clock],
  ['Globe', Globe],
  ['Leaf', Leaf],
  ['Lock', Lock],
  ['Message', MessageCircle],
  ['People', Users],
  ['Pin', MapPin],
])

/** A feature's `icon`, by its label. */
export const iconMenu: Record<string, string> = Object.fromEntries(
  [...icons.keys()].map((label) => [label, label.toLowerCase()]),
)

function shapesOf(icon: IconNode): string {
  const written = (attributes: object): string[] => Object.entries(attributes).map(([key, it]) => `${key}="${it}"`)
  return icon.map(([tag, attributes]) => `<${tag} ${written(attributes).join(' ')}/>`).join('')
}

/** Every icon, each under a condition: shapes cannot be bound, since `v-html` lets no SVG through. */
export const iconMarkup: string = [...icons]
  .map(
    ([label, icon]) =>
      `<svg v-if="fields.icon == '${label.toLowerCase()}'" class="page-icon" viewBox="0 0 24 24" aria-hidden="true">${shapesOf(icon)}</svg>`,
  )
  .join('')
