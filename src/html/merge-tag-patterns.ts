/** Merge tags as they are known without a declared syntax. Every repeat has a bound, so a search takes linear time. */

/** Handlebars, Liquid, Jinja, FreeMarker, Smarty, Mailchimp, Template Toolkit, EJS, PHP, AMPscript and their kin. */
const anyTag = [
  String.raw`\{\{\{[^{}]{0,1000}\}\}\}|\{\{[^{}]{0,1000}\}\}|\{%(?:[^%]|%(?!\})){0,1000}%\}|\{#[^{}]{0,1000}#\}`,
  String.raw`\$\{[^{}]{0,500}\}|\{\$[^{}]{0,500}\}|\*\|[^|\n]{1,500}\|\*|\[%[^%]{0,500}%\]|\[\[[^[\]<>]{1,200}\]\]`,
  String.raw`<%[^]{0,1000}?%>|<\?(?:php|=)[^]{0,2000}?\?>|%%\[[^]{0,2000}?\]%%|%%[\w=][^%\n<>]{0,500}%%`,
].join('|')

const keepingTags = new RegExp(`(${anyTag})`)

/** A tag that shows nothing: a comment, a statement, or one that opens, divides or closes a block. */
export const steeringTags =
  /\{\{~?\s*(?:[#^/!]|else\b)[^{}]{0,500}\}\}|\{%[^%{]{0,500}%\}|<%(?![=-])[^%]{0,500}%>|\*\|(?:IF|IFNOT|ELSE|ELSEIF|END|INTERESTED):[^|]{0,500}\|\*/gi

/** Pieces that join to `text`. Those at odd indexes are merge tags, of any common syntax. */
export function splitMergeTags(text: string): string[] {
  return text.split(keepingTags)
}

/** `text` without the merge tags that show nothing, such as `{{#if vip}}` and `{% endfor %}`. */
export function withoutSteeringTags(text: string): string {
  return text.replace(steeringTags, '')
}
