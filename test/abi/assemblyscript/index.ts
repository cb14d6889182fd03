// The conformance pack of test/abi/README.md.
import {
  Actor,
  fail,
  Inputs,
  Kind,
  kindName,
  Level,
  Outputs,
  register,
  Template,
  Value,
} from "@reflow-ts/sdk/assemblyscript";

function describe(value: Value): string {
  const kind = value.kind;
  if (kind === Kind.Null || kind === Kind.Flow || kind === Kind.StreamEnd) return "null";
  if (kind === Kind.Boolean) return value.asBoolean() ? "true" : "false";
  if (kind === Kind.Integer) return value.asInteger().toString();
  if (kind === Kind.Float) return `f${reinterpret<u64>(value.asFloat()).toString(16)}`;
  if (kind === Kind.Bytes || kind === Kind.Encoded || kind === Kind.StreamData)
    return `b(${value.asBytes().join(",")})`;
  if (kind !== Kind.Array && kind !== Kind.Object) return `<${value.asString()}>`;
  const parts: string[] = [];
  for (let index = 0; index < value.items().length; index++) {
    parts.push((kind === Kind.Object ? `${value.keys()[index]}:` : "") + describe(value.items()[index]));
  }
  return kind === Kind.Object ? `{${parts.join(",")}}` : `[${parts.join(",")}]`;
}

class Echo extends Actor {
  tick(inputs: Inputs, out: Outputs): void {
    out.send("out", inputs.get("in"));
  }
}

class Describe extends Actor {
  tick(inputs: Inputs, out: Outputs): void {
    const message = inputs.get("in");
    out.string("out", `${kindName(message.kind)} ${describe(message.unwrap())}`);
  }
}

class Increment extends Actor {
  tick(inputs: Inputs, out: Outputs): void {
    out.integer("out", inputs.integer("in") + 1);
  }
}

class Repeat extends Actor {
  tick(inputs: Inputs, out: Outputs): void {
    for (let left = inputs.integer("times"); left > 0; left--) out.string("out", inputs.string("text"));
  }
}

class Typed extends Actor {
  tick(inputs: Inputs, out: Outputs): void {
    if (inputs.has("flag")) out.boolean("flag", !inputs.boolean("flag"));
    else if (inputs.has("number")) out.float("half", inputs.float("number") / 2);
    else out.bytes("reversed", inputs.bytes("data").reverse());
  }
}

class Total extends Actor {
  total: i64;

  constructor(config: Value) {
    super();
    this.total = config.get("start").asInteger();
    if (this.total < 0) fail("start must not be negative");
  }

  tick(inputs: Inputs, _out: Outputs): void {
    this.total += inputs.integer("in");
  }

  flush(out: Outputs): void {
    out.integer("out", this.total);
  }

  snapshot(): Value | null {
    return Value.object().set("total", Value.integer(this.total));
  }

  restore(state: Value): void {
    this.total = state.get("total").asInteger();
  }
}

class Size extends Actor {
  contentType: string = "";
  bytes: i64 = 0;

  tick(inputs: Inputs, out: Outputs): void {
    const part = inputs.get("in");
    if (part.kind === Kind.StreamBegin) {
      this.contentType = part.asString();
      this.bytes = 0;
    }
    if (part.kind === Kind.StreamData) this.bytes += part.asBytes().length;
    if (part.kind === Kind.StreamEnd) out.string("out", `${this.contentType} ${this.bytes}`);
  }
}

function recurse(text: string): string {
  return text.length === 0 ? text : recurse(text) + text;
}

class Faulty extends Actor {
  ticks: i64 = 0;

  tick(inputs: Inputs, out: Outputs): void {
    out.integer("out", ++this.ticks);
    const order = inputs.string("in");
    if (order === "log") out.log(Level.Info, "héllo");
    if (order === "key") {
      const key = inputs.idempotencyKey();
      out.log(Level.Info, key === null ? "none" : key);
    }
    if (order === "fail") {
      out.log(Level.Warn, "failing");
      fail("asked to fail");
    }
    if (order === "port") out.integer("nope", 1);
    if (order === "kind") inputs.integer("in");
    if (order === "absent") inputs.get("other");
    if (order === "type") out.string("out", "text");
    if (order === "panic") throw new Error("asked to panic");
    if (order === "overflow") out.string("out", recurse(order));
  }
}

register(new Template("abi.echo", () => new Echo()).inport("in", "any").outport("out", "any"));
register(new Template("abi.describe", () => new Describe()).inport("in", "any").outport("out", "string"));
register(
  new Template("abi.increment", () => new Increment()).inport("in", "integer").outport("out", "integer"),
);
register(
  new Template("abi.repeat", () => new Repeat())
    .inport("text", "string")
    .inport("times", "integer")
    .outport("out", "string")
    .awaitAllInports(),
);
register(
  new Template("abi.typed", () => new Typed())
    .description("Changes a value of each type.")
    .inport("flag", "boolean", 'Is "negated".')
    .inport("number", "float")
    .inport("data", "bytes")
    .outport("flag", "boolean", "Négation.")
    .outport("half", "float")
    .outport("reversed", "bytes"),
);
register(
  new Template("abi.total", (config: Value) => new Total(config))
    .inport("in", "integer")
    .outport("out", "integer")
    .configSchema(
      '{"type":"object","properties":{"start":{"type":"integer","default":100}},"additionalProperties":false}',
    ),
);
register(new Template("abi.size", () => new Size()).inport("in", "stream").outport("out", "string"));
register(new Template("abi.faulty", () => new Faulty()).inport("in", "string").outport("out", "integer"));
