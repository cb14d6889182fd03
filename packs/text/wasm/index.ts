import { register, Template, Value } from "@reflow-ts/sdk/assemblyscript";
import { Count } from "./count";
import { Words } from "./words";

register(
  new Template("text.words", () => new Words())
    .description("Sends each word of a text, in lower case. A word is a run of Unicode letters or digits.")
    .inport("in", "string")
    .outport("out", "string"),
);

register(
  new Template("text.count", (config: Value) => new Count(config))
    .description("Counts its inputs. When they end, sends the commonest as one array of {word, count}.")
    .inport("in", "string")
    .outport("out", "object[]")
    .configSchema(`{
      "type": "object",
      "properties": { "top": { "type": "integer", "minimum": 1, "default": 10, "description": "How many words to keep." } },
      "additionalProperties": false
    }`),
);
