import { newDocument, renderFullMarkup, type CmintDocument } from '../../../core.js'
import { CmEmailChecks } from './checks-panel.js'
import { definePanel } from './panel.js'

/** By template, since the editor asks each time it draws. */
const verdicts = new Map<string, boolean>()

/** Nothing declares imported HTML to be an email, so a template is known by the marks of one. */
function isEmail({ template }: CmintDocument): boolean {
  const verdict =
    verdicts.get(template) ?? /<table|\[if [^\]]{0,40}mso|unsub/i.test(renderFullMarkup(newDocument(template)))
  verdicts.set(template, verdict)
  return verdict
}

export function createChecksPanel(): void {
  definePanel({ name: 'email-checks', label: 'Checks', tag: 'cm-email-checks', when: isEmail }, CmEmailChecks)
}
