import { createChecksPanel } from './checks/create-checks-panel.js'
import { createEmailTemplate } from './email-template.js'
import { createOutputHooks } from './output-hooks.js'
import { createEmailCodeFormats } from './render/code-formats.js'

export { emailBlocks } from './basic-blocks.js'
export { checkEmail } from './checks/check-email.js'
export type { Finding } from './checks/finding.js'
export { createEmailTemplate, type EmailTemplateOptions } from './email-template.js'
export { renderEmail, type RenderedEmail } from './render/render-email.js'
export { renderEml } from './render/render-eml.js'

createOutputHooks()
createEmailTemplate('email')
createChecksPanel()
createEmailCodeFormats()
