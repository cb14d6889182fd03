import {
  CORE_SCHEMA,
  constructFromEvents,
  EVENT_ID,
  type Event,
  mergeTag,
  parseEvents,
  SCALAR_STYLE,
  YAMLException,
} from "js-yaml";
import { ReflowError } from "../../error.js";
import { MAX_DEPTH } from "../../json-value.js";
import { notAGraph } from "../detect.js";
import { describePlace, locateInTree } from "../places.js";
import type { DataFile } from "../source.js";
import { withExactNumbers } from "./numbers.js";
import { Outline } from "./outline.js";

const SCHEMA = withExactNumbers(CORE_SCHEMA).withTags(mergeTag);

/** A key is a name. Left plain, `007` would become `7`, and `True` would become `true`. */
function keyAsText(text: string, event: Event | undefined): Event | undefined {
  if (event?.type !== EVENT_ID.SCALAR || event.style !== SCALAR_STYLE.PLAIN) return undefined;
  const mayBeTyped = /^(?:[-+.\d][\w.+-]*|~|null|true|false)$/i.test(
    text.slice(event.valueStart, event.valueEnd),
  );
  return mayBeTyped ? { ...event, style: SCALAR_STYLE.SINGLE_QUOTED } : undefined;
}

function read(text: string): DataFile {
  // The parser counts a scalar and the document as levels too.
  const events = parseEvents(text, { maxDepth: MAX_DEPTH + 2 });
  const outline = new Outline(text, events);
  const withTextKeys = [...events];
  for (const index of outline.keys) {
    const key = keyAsText(text, events[index]);
    if (key) withTextKeys[index] = key;
  }
  // The outline has already bounded what merges can add.
  const documents = constructFromEvents(withTextKeys, {
    source: text,
    schema: SCHEMA,
    maxTotalMergeKeys: -1,
  });
  const [value, ...others] = documents;
  if (others.some((other) => other !== null)) throw notAGraph(`it holds ${documents.length} YAML documents`);
  return {
    syntax: "yaml",
    value,
    locate: locateInTree(text, outline.root, (handle) => outline.membersOf(handle)),
  };
}

export function readYamlFile(text: string): DataFile {
  try {
    return read(text);
  } catch (cause) {
    if (!(cause instanceof YAMLException)) throw cause;
    const { line = 0, column = 0 } = cause.mark ?? {};
    const place = describePlace({ line: line + 1, column: column + 1 });
    throw new ReflowError("YAML_INVALID", `invalid YAML at ${place}: ${cause.reason}`, {
      hint: /alias|nest/.test(cause.reason)
        ? "docs/formats.md gives the limits on aliases and nesting"
        : 'indent with spaces, give each key once, and quote text that has ": " in it or starts with a symbol',
      cause,
    });
  }
}
