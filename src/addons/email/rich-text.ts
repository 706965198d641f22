/** The look of what authors write: a style sheet on the stage, and the same rules inline in the output. */
import { Html, type HtmlElement, type HtmlNode } from '../../core.js'
import { alignment, settings, startSide, textColor, type } from './shared-parts.js'
import { declared, hasClass, spliced, type Splice } from './splices.js'

const gap = 'margin:0 0 12px;'

function rulesFor(side: string): Map<string, string> {
  const list = `${gap}margin-${side}:24px;padding:0;`
  return new Map([
    ...['p', 'pre', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((tag) => [tag, gap] as const),
    ['ul', list],
    ['ol', list],
    ['li', 'margin:0 0 4px;'],
    ['blockquote', `${gap}padding-${side}:16px;border-${side}:3px solid #c5ccd3;`],
    ['img', 'max-width:100%;border:0;'],
  ])
}

const stageRules = [...rulesFor(`{{ ${startSide} }}`)].map(([tag, css]) => `.email-text ${tag}{${css}}`).join('')

/** Ends the template of a component that has the class `email-text`. It never reaches the output. */
export const stageSheet = `<style>${stageRules}.email-text.email-text :last-child{margin-bottom:0}.email-text a{color:inherit}.email-accent a{color:{{ ${settings}.accentColor || 'inherit' }}}</style>`

/** Attributes for running text. Its links take the accent colour, unless it has a colour chosen for its background. */
export const runningText = (size: number): string =>
  `class="email-text" :class="{ 'email-accent': !fields.color }" :style="{ ${type(`fields.size || ${size}`, 155)}, 'text-align': ${alignment}, color: ${textColor} }"`

/** Puts `css` before the element's own declarations, so that those win. */
function prependStyle(element: HtmlElement, css: string): Splice {
  const style = element.attributes.find(({ name }) => name === 'style')
  const escaped = Html.escapeAttribute(css).replaceAll("'", '&#39;')
  if (style?.quote) return { start: style.valueStart, end: style.valueStart, text: escaped }
  const text = `style="${escaped}${style?.raw.replaceAll('"', '&quot;') ?? ''}"`
  if (style) return { start: style.start, end: style.end, text }
  const afterName = element.start + element.name.length + 1
  return { start: afterName, end: afterName, text: ` ${text}` }
}

export const withoutStageSheet = (html: string): string => html.replace(/<style>[^<]*<\/style>$/, '')

export function inlineTextStyles(rendered: string, { direction, accentColor }: Record<string, unknown>): string {
  const html = withoutStageSheet(rendered)
  const rules = rulesFor(direction === 'rtl' ? 'right' : 'left')
  const accent = typeof accentColor === 'string' && /^[#\w\s(),.%]+$/.test(accentColor) ? accentColor : undefined
  const splices: Splice[] = []
  // Outlook for Windows does not know `inherit`, so each link is told its colour.
  const style = (nodes: HtmlNode[], linkColor: string | undefined, inherits: boolean): void => {
    const elements = nodes.filter((node) => node.type === 'element')
    for (const element of elements) {
      const rule = rules.get(element.name)
      const isLast = element === elements.at(-1)
      if (element.name === 'a' && linkColor) splices.push(prependStyle(element, `color:${linkColor};`))
      else if (rule) splices.push(prependStyle(element, isLast ? rule.replace(/^margin:[^;]*/, 'margin:0') : rule))
      style(element.children, (inherits && declared(element, 'color')) || linkColor, inherits)
    }
  }
  const find = (node: HtmlNode): void => {
    if (node.type !== 'element') return
    if (!hasClass(node, 'email-text')) node.children.forEach(find)
    else if (accent && hasClass(node, 'email-accent')) style(node.children, accent, false)
    else style(node.children, declared(node, 'color'), true)
  }
  Html.parse(html).forEach(find)
  return spliced(html, splices)
}
