interface NodeProcess {
  getBuiltinModule?(name: string): unknown;
}

/** A Node module, where there is one. It is looked up rather than imported, so browsers need no shim. */
export function nodeBuiltin<Module>(name: string): Module | undefined {
  return (globalThis as { process?: NodeProcess }).process?.getBuiltinModule?.(name) as Module | undefined;
}
