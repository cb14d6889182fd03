// As it loads, zod puts its settings and its registry into globals, or takes over those that are there. The pack's
// copy must neither leave them in the host nor change the host's, so they are set aside until it has loaded.

const NAMES = ["__zod_globalConfig", "__zod_globalRegistry"];

const ofHost = NAMES.map((name) => [name, Object.getOwnPropertyDescriptor(globalThis, name)] as const);
for (const name of NAMES) Reflect.deleteProperty(globalThis, name);

export function restoreZodGlobals(): void {
  for (const [name, property] of ofHost) {
    if (property) Object.defineProperty(globalThis, name, property);
    else Reflect.deleteProperty(globalThis, name);
  }
}
