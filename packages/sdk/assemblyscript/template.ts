import { Actor } from "./actor";
import { Value } from "./value";

function jsonString(text: string): string {
  let json = '"';
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const plain = code >= 0x20 && code !== 0x22 && code !== 0x5c;
    json += plain ? text.charAt(index) : `\\u${code.toString(16).padStart(4, "0")}`;
  }
  return `${json}"`;
}

class Ports {
  names: StaticArray<string> = [];
  private entries: string[] = [];

  add(name: string, type: string, description: string): void {
    this.names = this.names.concat<StaticArray<string>>([name]);
    this.entries.push(
      `{"name":${jsonString(name)},"type":${jsonString(type)},"description":${jsonString(description)}}`,
    );
  }

  toJson(): string {
    return `[${this.entries.join(",")}]`;
  }
}

/** An actor's id, ports and config, as the host and the editor see them, and the function that makes it. */
export class Template {
  readonly id: string;
  readonly create: (config: Value) => Actor;
  readonly inports: Ports = new Ports();
  readonly outports: Ports = new Ports();
  private summary: string = "";
  private awaitsAll: bool = false;
  private schema: string = "null";

  /** `create` gets the node's config: an object, checked against the schema and with its defaults filled in. */
  constructor(id: string, create: (config: Value) => Actor) {
    this.id = id;
    this.create = create;
  }

  description(text: string): Template {
    this.summary = text;
    return this;
  }

  /** `type` is a port type, such as `"integer"`, `"string[]"`, `"float?"` or `"any"`. */
  inport(name: string, type: string, description: string = ""): Template {
    this.inports.add(name, type, description);
    return this;
  }

  outport(name: string, type: string, description: string = ""): Template {
    this.outports.add(name, type, description);
    return this;
  }

  /** A tick runs only when every inport has a packet, and takes one from each. */
  awaitAllInports(): Template {
    this.awaitsAll = true;
    return this;
  }

  /** The JSON Schema of the config, as text. */
  configSchema(schema: string): Template {
    this.schema = schema;
    return this;
  }

  toJson(): string {
    const names = `"id":${jsonString(this.id)},"description":${jsonString(this.summary)}`;
    const ports = `"inports":${this.inports.toJson()},"outports":${this.outports.toJson()}`;
    return `{${names},${ports},"awaitAllInports":${this.awaitsAll ? "true" : "false"},"config":${this.schema}}`;
  }
}

export const templates: Template[] = [];

/** Adds a template to the pack. Call it at the top level of the entry file. */
export function register(template: Template): void {
  templates.push(template);
}
