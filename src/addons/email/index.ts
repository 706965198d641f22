import { createEmailTemplate } from './email-template.js'
import { createOutputHooks } from './output-hooks.js'

export { createEmailTemplate, type EmailTemplateOptions } from './email-template.js'

createOutputHooks()
createEmailTemplate('email')
