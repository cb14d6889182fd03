interface Ending {
  readonly config: { readonly auto: boolean; readonly path?: string };
  readonly state: { readonly asked: boolean };
  readonly incomplete: boolean;
}

/** Whether a node whose inputs have ended reads its config's path: nothing asked it to read, and nothing failed. */
export function readsUnasked({ config, state, incomplete }: Ending): boolean {
  return config.auto && config.path !== undefined && !state.asked && !incomplete;
}
