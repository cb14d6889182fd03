import type { Graph } from "../graph.js";
import { quote } from "../near-names.js";
import { type PortType, parsePortType, portTypesCompatible } from "../port-type.js";
import type { Members } from "./dependencies.js";
import type { Interface, Member } from "./member.js";

// The connections that the graphs of a composition ask for between them.

const idIn = (member: Member, node: string): string => `${member.namespace}/${node}`;
const has = (member: Member, node: string): boolean => Object.hasOwn(member.json.processes, node);

export function linkExternals(graph: Graph, members: Members, problems: string[]): void {
  for (const member of members.ordered) {
    for (const { label, target, from, to } of member.externals) {
      const other = members.target(member, target);
      if (!other) continue;
      // Files declare a connection at either of its ends.
      const ways = [
        [member, other],
        [other, member],
      ] as const;
      const way = ways.find(([sender, receiver]) => has(sender, from.node) && has(receiver, to.node));
      if (way) {
        graph.addConnection(idIn(way[0], from.node), from.port, idIn(way[1], to.node), to.port);
      } else {
        const nodes = `${quote(from.node)} in one of it and ${other.label}, and ${quote(to.node)} in the other`;
        problems.push(`${label} of ${member.label} needs node ${nodes}`);
      }
    }
  }
}

/** A name that is no port type names the shape of an object. */
function typeOf({ dataType }: Interface): PortType {
  try {
    return parsePortType(dataType);
  } catch {
    return { type: "object", value: dataType as string };
  }
}

function isFed(graph: Graph, node: string, port: string): boolean {
  const fold = (name: string): string => (graph.caseSensitive ? name : name.toLowerCase());
  return graph
    .connectionsOf(node)
    .some(({ from, to }) => from.nodeId !== node && fold(to.portId) === fold(port) && to.nodeId === node);
}

/** Connects each required interface to the provided one with its id. */
export function linkInterfaces(graph: Graph, members: Members, problems: string[]): void {
  const offers = new Map<string, { member: Member; offer: Interface }[]>();
  const exists = (member: Member, { id, node }: Interface): boolean => {
    if (!has(member, node))
      problems.push(`interface ${quote(id)} of ${member.label} names no node of it: ${quote(node)}`);
    return has(member, node);
  };
  for (const member of members.ordered) {
    for (const offer of member.provides.filter((each) => exists(member, each)))
      offers.set(offer.id, [...(offers.get(offer.id) ?? []), { member, offer }]);
  }
  for (const member of members.ordered) {
    for (const need of member.requires.filter((each) => exists(member, each))) {
      const all = (offers.get(need.id) ?? []).filter((each) => each.member !== member);
      const preferred = all.filter((each) => members.needsOf(member).includes(each.member));
      const [chosen, ...others] = preferred.length > 0 ? preferred : all;
      const subject = `${member.label} requires interface ${quote(need.id)}`;
      const node = idIn(member, need.node);
      if (chosen && others.length === 0) {
        const { member: provider, offer } = chosen;
        if (portTypesCompatible(typeOf(offer), typeOf(need)))
          graph.addConnection(idIn(provider, offer.node), offer.port, node, need.port);
        else
          problems.push(`${subject} as ${need.dataType}, but ${provider.label} provides ${offer.dataType}`);
      } else if (chosen && !isFed(graph, node, need.port)) {
        const providers = [chosen, ...others].map((each) => each.member.label).join(" and ");
        problems.push(`${subject}, which ${providers} provide; depend on one of them`);
      } else if (need.required && !isFed(graph, node, need.port)) {
        problems.push(`${subject}, which no other graph provides`);
      }
    }
  }
}
