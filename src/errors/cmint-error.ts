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

/** Where in its input a fault lies: in text, by line and column; in data, by the keys and indexes that lead to it. */
export interface ErrorPlace {
  line?: number
  column?: number
  path?: readonly (string | number)[]
}

/** Malformed input. The message names the place and the remedy. */
export class CmintError extends Error {
  override readonly name = 'CmintError'
  readonly code: ErrorCode
  /** @internal */
  readonly place: ErrorPlace | undefined

  constructor(code: ErrorCode, message: string, options?: ErrorOptions & { place?: ErrorPlace }) {
    super(message, options)
    this.code = code
    this.place = options?.place
  }
}

export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown)
}
