import { createCodeFormat } from '../../../core.js'
import { renderEmail } from './render-email.js'
import { renderEml } from './render-eml.js'

/** Adds the email's forms to Get code, for every template. */
export function createEmailCodeFormats(): void {
  createCodeFormat({
    name: 'email-html',
    label: 'Inlined HTML',
    extension: 'html',
    type: 'text/html',
    render: (data) => renderEmail(data).html,
  })
  createCodeFormat({
    name: 'email-text',
    label: 'Plain text',
    extension: 'txt',
    type: 'text/plain',
    render: (data) => renderEmail(data).text,
  })
  createCodeFormat({
    name: 'email-eml',
    label: 'Email file (.eml)',
    extension: 'eml',
    type: 'message/rfc822',
    render: renderEml,
  })
}
