import { CmintError, type TextJson } from '../../core.js'

/** What a handler can ask of the conversion. `Output` is a string of Markdown or HTML, or ADF nodes. */
export interface HandlerContext<Output> {
  /** The node's children, converted. Handlers apply to them too. */
  children(): Output
}

/** Returns what is being written: Markdown, ADF nodes, or HTML, also for blocks. `undefined` leaves the node to Cmint. */
export type NodeHandler =
  | ((node: TextJson, context: HandlerContext<string>) => string | undefined)
  | ((node: TextJson, context: HandlerContext<TextJson[]>) => TextJson | TextJson[] | undefined)

export interface ConvertWarning {
  /** The type of the node or mark. */
  type: string
  message: string
}

export interface ConvertOptions {
  /** By node type. They take the place of the built-in way to write such a node. */
  handlers?: Readonly<Record<string, NodeHandler>>
  /** What a node or mark of an unknown type does. The default is `warn`. */
  unknown?: 'warn' | 'throw'
  /** Gets each warning once for a conversion. Without it they go to the console. */
  onWarning?: (warning: ConvertWarning) => void
  /** Reads a single line break in a Markdown paragraph as a hard break, not as a space. */
  breaks?: boolean
}

/** The options, as one conversion uses them. */
export interface Conversion {
  handles(type: string): boolean
  /** What the handler of the node's type returns, if there is one. */
  handle<Output>(node: TextJson, children: () => Output): unknown
  /** The same where a string is being written. */
  handleAsText(node: TextJson, format: 'Markdown' | 'HTML', children: () => string): string | undefined
  /** Warns or throws. `outcome` is a sentence that says what becomes of the node or mark. */
  unknown(type: string, outcome: string): void
  warn(type: string, message: string): void
}

export function startConversion(options?: ConvertOptions): Conversion {
  const { handlers, unknown = 'warn', onWarning } = options ?? {}
  if (unknown !== 'warn' && unknown !== 'throw') {
    throw new CmintError('invalid-argument', `The option "unknown" is "${String(unknown)}". Use "warn" or "throw".`)
  }
  const byType = new Map(Object.entries(handlers ?? {}))
  for (const [type, handler] of byType) {
    if (typeof handler === 'function') continue
    throw new CmintError('invalid-argument', `The handler of "${type}" is not a function. Give (node, context) => ….`)
  }
  const warned = new Set<string>()

  function warn(type: string, message: string): void {
    if (warned.has(message)) return
    warned.add(message)
    if (onWarning) onWarning({ type, message })
    else console.warn(`Cmint: ${message}`)
  }

  function handle<Output>(node: TextJson, children: () => Output): unknown {
    const handler = byType.get(node.type) as ((node: TextJson, context: HandlerContext<Output>) => unknown) | undefined
    try {
      return handler?.(node, { children }) ?? undefined
    } catch (cause) {
      if (cause instanceof CmintError) throw cause
      const reason = cause instanceof Error ? cause.message : String(cause)
      throw new CmintError('callback-failed', `The handler of "${node.type}" threw: ${reason}`, { cause })
    }
  }

  return {
    warn,
    handles: (type) => byType.has(type),
    handle,
    handleAsText(node, format, children) {
      const result = handle(node, children)
      if (result === undefined || typeof result === 'string') return result
      throw new CmintError(
        'callback-failed',
        `The handler of "${node.type}" did not return ${format}. Return a string.`,
      )
    },
    unknown(type, outcome) {
      if (unknown === 'warn') return warn(type, `The type "${type}" is unknown. ${outcome}`)
      throw new CmintError('invalid-document', `The type "${type}" is unknown. Remove it, or give it a handler.`)
    },
  }
}
