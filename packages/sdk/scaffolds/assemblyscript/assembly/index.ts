import { Actor, fail, Inputs, Outputs, register, Template, Value } from "@reflow-ts/sdk/assemblyscript";

class Greet extends Actor {
  greeting: string;

  constructor(config: Value) {
    super();
    this.greeting = config.get("greeting").asString();
  }

  tick(inputs: Inputs, out: Outputs): void {
    const name = inputs.string("name");
    if (name.length === 0) fail("the name is empty");
    out.string("out", `${this.greeting}, ${name}!`);
  }
}

register(
  new Template("my.pack.greet", (config: Value) => new Greet(config))
    .inport("name", "string")
    .outport("out", "string")
    .configSchema(`{
      "type": "object",
      "properties": { "greeting": { "type": "string", "default": "Hello" } },
      "additionalProperties": false
    }`),
);
