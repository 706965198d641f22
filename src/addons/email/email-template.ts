import { createTemplate, type FieldsConfig, type TemplateOptions } from '../../core.js'
import { button } from './button-component.js'
import { customHtml, heading, text } from './content-components.js'
import { languageFields } from './kit-parts.js'
import { columns, divider, section, spacer } from './layout-components.js'
import { footerWith, menu, social } from './link-components.js'
import { image, video } from './media-components.js'
import { colorField, defaultWidth, layoutTable, pixelField, tableRowName } from './shared-parts.js'
import { table, tableRow } from './table-components.js'

const width = `(fields.width || ${defaultWidth})`
const page = `(fields.background || '#ffffff')`

/** Webmail drops the root element, so the outer table repeats these. */
const language = `:lang="fields.language || null" :dir="fields.direction == 'rtl' ? 'rtl' : 'ltr'"`

/** Without filler, an inbox runs on from the preheader into the first words of the body. */
const filler = '&#847;&zwnj;&nbsp;'.repeat(40)

const markup = `<!DOCTYPE html>
<html ${language} xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" xmlns:w="urn:schemas-microsoft-com:office:word">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="x-apple-disable-message-reformatting">
<meta name="color-scheme" content="light dark">
<meta name="supported-color-schemes" content="light dark">
<title v-text="fields.subject"></title>
<!--[if mso]><xml><o:OfficeDocumentSettings><o:AllowPNG/><o:PixelsPerInch>96</o:PixelsPerInch></o:OfficeDocumentSettings></xml><![endif]-->
<!--[if mso]><style>table { mso-table-lspace: 0; mso-table-rspace: 0; }</style><![endif]-->
<style>
@media (min-width: 481px) {
  .email-stack { width: 0 !important; }
}
@media (max-width: 480px) {
  .email-stack { width: 100% !important; max-width: 100% !important; }
  .email-page { padding: 0 !important; }
}
</style>
</head>
<body style="margin:0;padding:0;-webkit-text-size-adjust:100%" :style="{ 'background-color': ${page} }">
<div v-if="fields.preheader" style="display:none;max-height:0;overflow:hidden;mso-hide:all"><span v-text="fields.preheader"></span>${filler}</div>
<table ${layoutTable} ${language} width="100%" :bgcolor="${page}"><tr><td class="email-page" align="center" style="padding:24px 0">
<!--[if mso]><table ${layoutTable} align="center" :width="${width}"><tr><td><![endif]-->
<table ${layoutTable} width="100%" style="table-layout:fixed" :style="{ 'max-width': ${width} + 'px' }"><tr><td :align="fields.direction == 'rtl' ? 'right' : 'left'" :bgcolor="fields.contentBackground || null" style="word-break:break-word" :style="{ 'font-family': fields.font, color: fields.textColor }">{{ stage }}</td></tr></table>
<!--[if mso]></td></tr></table><![endif]-->
</td></tr></table>
</body>
</html>
`

const fonts = {
  Helvetica: 'Helvetica, Arial, sans-serif',
  Verdana: 'Verdana, Geneva, sans-serif',
  Trebuchet: 'Trebuchet MS, Tahoma, sans-serif',
  Georgia: 'Georgia, Times New Roman, serif',
  Palatino: 'Palatino Linotype, Palatino, Georgia, serif',
  Courier: 'Courier New, Courier, monospace',
}

const fields: FieldsConfig = {
  output: {
    subject: '',
    preheader: '',
    language: 'en',
    direction: 'ltr',
    font: fonts.Helvetica,
    headingFont: fonts.Helvetica,
    textColor: '#24303a',
    accentColor: '#0f766e',
    contentBackground: '#ffffff',
    background: '#f1f3f5',
    width: defaultWidth,
  },
  list: [
    { result: 'subject', type: 'field-text', label: 'Subject', section: 'Inbox' },
    {
      result: 'preheader',
      type: 'field-text',
      label: 'Preheader',
      section: 'Inbox',
      help: 'The line that an inbox shows after the subject.',
    },
    ...languageFields({ section: 'Inbox' }),
    { result: 'font', type: 'field-dropdown', label: 'Text font', section: 'Style', menu: fonts },
    { result: 'headingFont', type: 'field-dropdown', label: 'Heading font', section: 'Style', menu: fonts },
    colorField('textColor', 'Text colour'),
    colorField('accentColor', 'Accent colour', 'For buttons and links.'),
    colorField('contentBackground', 'Content background'),
    colorField('background', 'Page background'),
    pixelField('width', 'Width', 320, 900, 'Layout'),
  ],
}

const defaultMergeTags: TemplateOptions['mergeTags'] = {
  syntax: 'handlebars',
  list: [
    { label: 'First name', tag: '{{first_name}}', sample: 'Reader' },
    { label: 'Last name', tag: '{{last_name}}', sample: 'Surname' },
    { label: 'Email address', tag: '{{email}}', sample: 'reader@example.com' },
    { label: 'Unsubscribe address', tag: '{{unsubscribe_url}}', sample: 'https://example.com/unsubscribe' },
  ],
}

export type EmailTemplateOptions = Pick<TemplateOptions, 'components' | 'mergeTags'>

/** Creates a template like `email`, whose palette has the site's `components` after the kit's. */
export function createEmailTemplate(name: string, options: EmailTemplateOptions = {}): void {
  const { components = [], mergeTags = defaultMergeTags } = options
  const unsubscribe = mergeTags?.list?.find(({ label, tag }) => /unsub/i.test(`${label} ${tag}`))
  const kit = [
    ...[section, columns, divider, spacer],
    ...[heading, text, image, button, video, table, tableRow, customHtml],
    ...[menu, social, footerWith(unsubscribe?.tag ?? '')],
  ]
  createTemplate(name, {
    markup,
    fields,
    mergeTags,
    rules: { deny: [tableRowName] },
    components: [...kit, ...components],
  })
}
