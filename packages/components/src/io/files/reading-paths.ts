interface Reading {
  readonly config: { readonly auto: boolean; readonly path?: string };
  readonly state: { asked: boolean };
  readonly incomplete: boolean;
}

/** The hooks of a node that reads a path for each packet. If none comes, and nothing has failed, it reads its config's. */
export function readingPaths<Context>(read: (path: string | undefined, ctx: Context) => Promise<void>) {
  return {
    state: { asked: false },
    run({ path }: { readonly path?: string | undefined }, ctx: Context & Reading): Promise<void> {
      ctx.state.asked = true;
      return read(path ?? ctx.config.path, ctx);
    },
    flush(ctx: Context & Reading): Promise<void> | undefined {
      const { auto, path } = ctx.config;
      return auto && path !== undefined && !ctx.state.asked && !ctx.incomplete ? read(path, ctx) : undefined;
    },
  };
}
