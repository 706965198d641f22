interface NodeBuiltins {
  module: { createRequire(from: string): (name: string) => unknown }
  'fs/promises': { readFile(path: string | URL): Promise<Uint8Array> }
}

/** One of Node's own modules, or undefined in a browser. Bundlers see no import here. */
export function nodeBuiltin<Name extends keyof NodeBuiltins>(name: Name): NodeBuiltins[Name] | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } }
  return process?.getBuiltinModule?.(name) as NodeBuiltins[Name] | undefined
}
