import { setOwn } from "../../json-value.js";
import type { JsonPath } from "../../place.js";
import { storableData } from "../../records.js";
import { placesIn } from "../places.js";
import type { GraphSource } from "../source.js";
import { Warnings } from "../warnings.js";
import { type FbpEnd, type FbpFile, parseFbp, type Term } from "./parse.js";

type Fields = Record<string, unknown>;

/** `key=value` pairs. As in NoFlo, `x` and `y` are numbers, and a value with no key is `routes`. */
function readMetadata(text: string): Fields {
  const pairs = text.split(",").map((pair) => {
    const cut = pair.indexOf("=");
    const [key, value] = cut < 0 ? ["routes", pair] : [pair.slice(0, cut), pair.slice(cut + 1)];
    const isNumber = (key === "x" || key === "y") && /^-?\d+(?:\.\d+)?$/.test(value);
    return [key, isNumber ? Number(value) : value];
  });
  return Object.fromEntries(pairs);
}

function offsetInEnd(end: FbpEnd | undefined, field: string | number | undefined): number | undefined {
  return field === "portId" || field === "portName" || field === "index"
    ? end?.port.offset
    : end?.node.offset;
}

class FbpReader {
  readonly #file: FbpFile;
  readonly #caseSensitive: boolean;
  readonly #warnings = new Warnings();
  readonly #propertyOffsets = new Map<string, number>();
  /** The mention of each node that gave its component, and the one that gave its metadata. */
  readonly #nodes = new Map<string, { named: Term; described?: Term }>();
  readonly #exposed = { inports: new Map<string, FbpEnd>(), outports: new Map<string, FbpEnd>() };

  constructor(file: FbpFile) {
    this.#file = file;
    this.#caseSensitive = file.annotations.some(
      ({ key, value }) => key === "caseSensitive" && value === "true",
    );
  }

  read(text: string): GraphSource {
    const json = {
      caseSensitive: this.#caseSensitive,
      properties: this.#properties(),
      processes: this.#processes(),
      connections: this.#file.connections.map(({ from, data, to }) =>
        from ? { from: this.#end(from), to: this.#end(to) } : { to: this.#end(to), data: storableData(data) },
      ),
      inports: this.#ports("inports"),
      outports: this.#ports("outports"),
    };
    const placeOf = placesIn(text);
    return {
      json,
      format: "fbp",
      warnings: this.#warnings.list(),
      locate: (path) => placeOf(this.#offset(path) ?? 0),
    };
  }

  #properties(): Fields {
    const properties: Fields = {};
    for (const { key, value, offset } of this.#file.annotations) {
      if (key === "caseSensitive") continue;
      const name = key === "runtime" ? "environment" : key;
      if (this.#propertyOffsets.has(name))
        this.#warnings.add("the last of each repeated annotation counts", key);
      setOwn<unknown>(properties, name, key === "runtime" ? { type: value } : value);
      this.#propertyOffsets.set(name, offset);
    }
    return properties;
  }

  #processes(): Fields {
    for (const term of this.#file.declarations) {
      const id = this.#nodeId(term);
      const node = this.#nodes.get(id) ?? { named: term };
      const { name, metadata } = term.component ?? {};
      const [oldName, oldMetadata] = [node.named.component?.name, node.described?.component?.metadata];
      if ((name && oldName && name !== oldName) || (metadata && oldMetadata && metadata !== oldMetadata)) {
        this.#warnings.add("these nodes are declared in two ways, and the last counts", id);
      }
      if (name && name !== oldName) node.named = term;
      if (metadata) node.described = term;
      this.#nodes.set(id, node);
    }
    const entries = Array.from(this.#nodes, ([id, { named, described }]) => {
      const written = named.component?.name ?? "";
      const component = this.#file.aliases.component.get(written) ?? written;
      const metadata = described?.component?.metadata;
      return [id, metadata ? { component, metadata: readMetadata(metadata) } : { component }];
    });
    return Object.fromEntries(entries);
  }

  #ports(side: "inports" | "outports"): Fields {
    const ports = this.#exposed[side];
    for (const port of this.#file.exposed.filter((each) => each.side === side)) {
      const name = this.#portName(port.name);
      if (ports.has(name)) this.#warnings.add(`these ${side} are exposed twice, and the last counts`, name);
      ports.set(name, port);
    }
    return Object.fromEntries(Array.from(ports, ([name, end]) => [name, this.#end(end)]));
  }

  #end({ node, port }: FbpEnd): Fields {
    const end = { nodeId: this.#nodeId(node), portId: this.#portName(port.name) };
    return port.index === undefined ? end : { ...end, index: port.index };
  }

  #nodeId({ name }: Term): string {
    return this.#file.aliases.node.get(name) ?? name;
  }

  #portName(written: string): string {
    return this.#file.aliases.port.get(written) ?? (this.#caseSensitive ? written : written.toLowerCase());
  }

  #offset([part, key, field, inner]: JsonPath): number | undefined {
    if (key === undefined) return undefined;
    if (part === "properties") return this.#propertyOffsets.get(String(key));
    if (part === "inports" || part === "outports")
      return offsetInEnd(this.#exposed[part].get(String(key)), field);
    if (part === "processes") {
      const { named, described } = this.#nodes.get(String(key)) ?? {};
      if (field === "component") return named?.component?.offset;
      if (field !== "metadata" || !described?.component) return named?.offset;
      return described.component.offset + described.component.name.length + 1;
    }
    const connection = part === "connections" ? this.#file.connections[Number(key)] : undefined;
    const end = field === "from" || field === "to" ? connection?.[field] : undefined;
    return offsetInEnd(end, inner) ?? connection?.offset;
  }
}

export function readFbp(text: string): GraphSource {
  return new FbpReader(parseFbp(text)).read(text);
}
