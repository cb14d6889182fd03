import { parseDescriptor } from "./descriptor.js";
import type { ActorInstance, ActorTemplate } from "./template.js";

const instance: ActorInstance = {
  run: (tick) => void tick.emit(0, tick.packet),
};

export const passthrough: ActorTemplate = {
  descriptor: parseDescriptor({
    id: "tpl_passthrough",
    description: "Sends each packet on, unchanged.",
    inports: [{ name: "in", description: "Any packet." }],
    outports: [{ name: "out", description: "The same packet." }],
  }),
  create: () => instance,
};
