interface Sender<Port> {
  readonly signal: AbortSignal;
  readonly send: (port: Port, value: never) => Promise<void>;
}

/** Sends each value as a packet, at the receivers' pace, until the node is shut down. */
export async function sendAll<Port>(ctx: Sender<Port>, port: Port, values: Iterable<unknown>): Promise<void> {
  const { signal, send } = ctx;
  for (const value of values) {
    if (signal.aborted) return;
    await send(port, (value ?? null) as never);
  }
}
