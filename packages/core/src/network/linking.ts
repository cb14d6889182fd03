import { formatPortType, type Metadata, portTypesCompatible, ReflowError } from "#graph";
import { quote } from "#graph/internal";
import type { PortDescriptor } from "../actors/descriptor.js";
import type { Packet } from "../messages/packet.js";
import { linkTo } from "./outlets.js";
import type { NodePort } from "./scope.js";

/** What a connection and an initial packet come to. */
export interface Linker {
  connect(source: NodePort, target: NodePort, metadata: Metadata | null | undefined): void;
  addInitial(target: NodePort, packet: Packet): void;
}

/** Packets go from outport to inbox, so a delay connection is like any other. */
export const directLinker: Linker = {
  connect(source, { node, port }) {
    const { inbox } = node;
    source.node.outlets.connect(source.port, linkTo(node, inbox.laneOf(port), port, inbox.size));
  },
  addInitial({ node, port }, packet) {
    node.probe?.entering(port, [packet]);
    node.inbox.laneOf(port).add(port, packet);
  },
};

export function checkPortTypes(
  from: string,
  outport: PortDescriptor,
  to: string,
  inport: PortDescriptor,
): void {
  if (portTypesCompatible(outport.type, inport.type)) return;
  const end = (node: string, { name, type }: PortDescriptor): string =>
    `node ${quote(node)} port ${quote(name)} (${formatPortType(type)})`;
  throw new ReflowError("PORT_TYPE_MISMATCH", `cannot connect ${end(from, outport)} to ${end(to, inport)}`, {
    hint: "put a node between them that converts the packets",
  });
}
