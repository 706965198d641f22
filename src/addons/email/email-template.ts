import { createTemplate, type FieldsConfig, type TemplateOptions } from '../../core.js'
import { button, divider, heading, image, text } from './content-components.js'
import { columns, section } from './layout-components.js'
import { defaultWidth } from './output-hooks.js'
import { colorField, layoutTable, pixelField } from './shared-parts.js'

const width = `(fields.width || ${defaultWidth})`

/** Without filler, an inbox runs on from the preheader into the first words of the body. */
const filler = '&#847;&zwnj;&nbsp;'.repeat(40)

const markup = `<!DOCTYPE html>
<html :lang="fields.language || null" xmlns:o="urn:schemas-microsoft-com:office:office">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="x-apple-disable-message-reformatting">
<title v-text="fields.subject"></title>
<!--[if mso]><xml><o:OfficeDocumentSettings><o:AllowPNG/><o:PixelsPerInch>96</o:PixelsPerInch></o:OfficeDocumentSettings></xml><![endif]-->
<style>
table { mso-table-lspace: 0; mso-table-rspace: 0; }
h1 a, h2 a, h3 a, .email-text a { color: inherit; }
.email-text p, .email-text ul, .email-text ol { margin: 0 0 12px; }
@media (max-width: 480px) {
  .email-stacked { table-layout: auto !important; }
  .email-stack { display: block !important; width: 100% !important; }
  .email-page { padding: 0 !important; }
}
</style>
<style>
.email-text > :last-child { margin-bottom: 0; }
</style>
</head>
<body style="margin:0;padding:0;-webkit-text-size-adjust:100%" :style="{ 'background-color': fields.background }">
<div v-if="fields.preheader" style="display:none;max-height:0;overflow:hidden;mso-hide:all"><span v-text="fields.preheader"></span>${filler}</div>
<table ${layoutTable} width="100%" :bgcolor="fields.background || null"><tr><td class="email-page" align="center" style="padding:24px 0">
<!--[if mso]><table ${layoutTable} align="center" :width="${width}"><tr><td><![endif]-->
<table ${layoutTable} width="100%" style="table-layout:fixed" :style="{ 'max-width': ${width} + 'px' }"><tr><td align="left" :bgcolor="fields.contentBackground || null" style="word-break:break-word" :style="{ 'font-family': fields.font, color: fields.textColor }">{{ stage }}</td></tr></table>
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
    {
      result: 'language',
      type: 'field-text',
      label: 'Language',
      section: 'Inbox',
      check: /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i,
      help: 'A code such as en or pt-BR, for screen readers.',
    },
    { result: 'font', type: 'field-dropdown', label: 'Text font', section: 'Style', menu: fonts },
    { result: 'headingFont', type: 'field-dropdown', label: 'Heading font', section: 'Style', menu: fonts },
    colorField('textColor', 'Text colour'),
    colorField('accentColor', 'Accent colour'),
    colorField('contentBackground', 'Content background'),
    colorField('background', 'Page background'),
    pixelField('width', 'Width', 320, 900, 'Layout'),
  ],
}

export type EmailTemplateOptions = Pick<TemplateOptions, 'components' | 'mergeTags'>

/** Creates a template like `email`, whose palette has the site's `components` after the kit's. */
export function createEmailTemplate(name: string, { components = [], mergeTags }: EmailTemplateOptions = {}): void {
  const kit = [section, columns, heading, text, image, button, divider]
  createTemplate(name, { markup, fields, mergeTags, components: [...kit, ...components] })
}
