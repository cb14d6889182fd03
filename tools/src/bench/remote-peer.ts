// The other end of the benchmark's remote rows: a network, or a WebSocket that answers JSON, or one that only echoes.
import type { AddressInfo } from "node:net";
import { defineActor } from "reflow-ts";
import { DistributedNetwork } from "reflow-ts/remote";
import { WebSocketServer } from "ws";

const [kind] = process.argv.slice(2);

if (kind === "network") {
  const network = await new DistributedNetwork({ id: "peer", port: 0 }).start();
  network.expose(
    defineActor({
      id: "echo",
      inports: { in: "any" },
      outports: { out: "any" },
      run: ({ in: out }) => ({ out }),
    }),
  );
  console.error(`listening on ${network.url}`);
} else {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  const answer = (message: Buffer): Buffer | string =>
    kind === "json" ? JSON.stringify({ port: "out", data: JSON.parse(message.toString()).data }) : message;
  server.on("connection", (socket) =>
    socket.on("message", (message: Buffer) => socket.send(answer(message))),
  );
  server.on("listening", () =>
    console.error(`listening on ws://127.0.0.1:${(server.address() as AddressInfo).port}`),
  );
}
