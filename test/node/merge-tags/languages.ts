/** One email's worth of code in each language: what prints a name and an address, a condition, a loop and a statement. */
// prettier-ignore
export const code = {
  handlebars: ['{{user.name}}', '{{lookup user "url"}}', '{{#if vip}}', '{{else}}', '{{/if}}', '{{#each items}}', '{{this}}', '{{/each}}', '{{!-- {{#if a}} <b> --}}'],
  liquid: ['{{ user.name | default: "A & B" }}', '{{ user.url | append: "?s=1" }}', '{% if n > 1 %}', '{% else %}', '{% endif %}', '{%- for item in items -%}', '{{ item }}', '{%- endfor -%}', '{% assign a = "<b>" %}'],
  jinja: ['{{ user.name|default("A & B") }}', '{{ user["url"] }}', '{%+ if n % 2 == 0 %}', '{% else %}', '{% endif %}', '{% for item in items %}', '{{ item }}', '{% endfor %}', '{% set a = {"b": {"c": 1}} %}'],
  erb: ['<%= user.name %>', '<%= "#{user.url}" %>', '<% if vip && n > 1 %>', '<% else %>', '<% end %>', '<% items.each do |item| -%>', '<%= n %>', '<% end -%>', '<% a = "end" if vip %>'],
  ejs: ['<%= user.name %>', '<%= user["url"] %>', '<% if (n % 2 == 0 && 1<n) { %>', '<% } else { %>', '<% } %>', '<% items.forEach((item) => { %>', '<%= n %>', '<% }) %>', '<% var a = "}" %>'],
  php: ['<?php echo $user->name; ?>', '<?= $user->{"url"} ?>', '<?php if ($vip && $n > 1): ?>', '<?php else: ?>', '<?php endif; ?>', '<?php foreach ($items as $key => $item) { ?>', '<?= $item ?>', '<?php } ?>', '<?php\n  // it\'s <b>\n  $a = "?>";\n?>'],
  blade: ['{{ $user->name }}', '{{ route("home", [\'a\' => 1]) }}', '@if ($n > count($a))', '@else', '@endif', '@foreach ($items as $item)', '{!! $item !!}', '@endforeach', '@php $a = "<b>"; @endphp'],
  go: ['{{ .User.Name }}', '{{ index .User "url" }}', '{{ if gt .N 1 }}', '{{ else }}', '{{ end }}', '{{- range .Items }}', '{{ . }}', '{{- end }}', '{{ $a := "}}" }}'],
  freemarker: ['${user.name!"A"}', '${user["url"]}', '<#if (n > 1)>', '<#else>', '</#if>', '<#list items as item>', '${item}', '</#list>', '<#assign a = ">">'],
  ampscript: ['%%=v(@name)=%%', '%%=RedirectTo(Concat(@url, "?a"))=%%', '%%[ IF @n > 1 THEN ]%%', '%%[ ELSE ]%%', '%%[ ENDIF ]%%', '%%[ FOR @i = 1 TO 2 DO ]%%', '%%=v(@i)=%%', '%%[ NEXT @i ]%%', '%%[ SET @a = "endif <b>" ]%%'],
  mailchimp: ['*|FNAME|*', '*|ARCHIVE|*', '*|IF:AGE > 21|*', '*|ELSE:|*', '*|END:IF|*', '*|RSSITEMS:|*', '*|RSSITEM:TITLE|*', '*|END:RSSITEMS|*', ''],
}

export const values = { user: { name: 'Ada', url: 'https://example.com/' }, vip: true, n: 2, items: ['a', 'b'] }

export function emailIn(syntax) {
  const [name, url, when, otherwise, end, each, item, next, statement] = code[syntax]
  const row = (inner) => `\n<tr><td>${inner}</td></tr>`
  return `<html><head><title>For ${name}</title><style>p{color:red} a{color:blue}</style></head><body><table>${[
    row(`<p>Hi ${name} there. ${statement} ${when} Gold <b>member</b> ${otherwise} Guest ${end} Bye</p>`),
    `\n${when}${row('<h2>Members only</h2>')}\n${end}`,
    row(
      `<p>See <a href="${url}" ${when} target="_blank" ${end}>your page</a> now</p><ul> ${each} <li>Item ${item}</li> ${next} </ul>`,
    ),
    `\n${each}${row(`<h2>Row ${item}</h2>`)}${row('<h3>More of it</h3>')}\n${next}`,
    row(`<a href="${url}">Go on</a>`),
    row('<img src="a.png" alt="Logo">'),
  ].join('')}\n</table></body></html>`
}

let count = 0
export const freshName = () => `template-${count++}`
