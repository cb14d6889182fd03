// Sends the text of each ticket that has come in since the last run.

interface Ticket {
  id: number;
  subject: string;
  body: string;
}

interface Context {
  config: { path: string };
  state: { lastId: number };
  readText(path: string): Promise<string>;
  send(port: "text", text: string): void;
  log(level: "info", text: string): void;
}

export async function process(_inputs: unknown, context: Context): Promise<void> {
  const lines = (await context.readText(context.config.path)).split("\n").filter((line) => line.trim());
  const fresh = lines.map((line): Ticket => JSON.parse(line)).filter(({ id }) => id > context.state.lastId);
  for (const { id, subject, body } of fresh) {
    context.send("text", `${subject}\n${body}`);
    context.state.lastId = Math.max(context.state.lastId, id);
  }
  if (fresh.length > 0) context.log("info", `${fresh.length} new, up to ticket ${context.state.lastId}`);
}
