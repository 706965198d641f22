import { messageOf, type CmintError } from '../errors/cmint-error.js'
import { say, t } from '../locale/translate.js'
import { RequestFailure } from '../storage/document-requests.js'

/** What a person reads of an error. Those of loading and saving are theirs to act on, so they are translated. */
export function failureText(element: Element, { code, cause, message }: CmintError): string {
  const reason = cause instanceof RequestFailure ? say(element, cause.phrase) : messageOf(cause)
  if (code === 'save-failed' && cause) return t(element, 'The document could not be saved: {reason}', { reason })
  return code === 'load-failed' && cause instanceof RequestFailure ? reason : message
}
