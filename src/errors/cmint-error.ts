export type ErrorCode =
  | 'invalid-json'
  | 'invalid-document'
  | 'newer-version'
  | 'limit'
  | 'duplicate-name'
  | 'missing-definition'
  | 'invalid-definition'
  | 'invalid-template'
  | 'template-load'
  | 'invalid-argument'
  | 'callback-failed'
  | 'load-failed'
  | 'save-failed'

/** Malformed input. The message names the place and the remedy. */
export class CmintError extends Error {
  override readonly name = 'CmintError'
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options)
    this.code = code
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown)
}
