export type Random = (below: number) => number;

/** The same numbers for the same seed and input, so that any input can be made again from those two. */
export function randomFor(seed: number, input: number): Random {
  let state = Math.imul(seed, 0x9e3779b1) ^ Math.imul(input + 1, 0x85ebca6b);
  return (below) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * below);
  };
}

export function pick<Item>(random: Random, items: readonly Item[]): Item {
  return items[random(items.length)] as Item;
}

const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0xffff, 0x10000, 2 ** 30, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
/** Headers and directories lie this near an end of a file. */
const NEAR = 1024;

function changeBytes(bytes: Buffer, random: Random): Buffer {
  const near = random(Math.min(NEAR, bytes.length));
  const at = Math.max(0, pick(random, [near, near, bytes.length - 1 - near, random(bytes.length)]));
  const [head, tail] = [bytes.subarray(0, at), bytes.subarray(at)];
  const number = Buffer.alloc(4);
  number.writeUInt32LE(pick(random, [...EDGES, bytes.length, random(bytes.length)]));
  const overwrite = (patch: Uint8Array): Buffer => {
    tail.set(patch.subarray(0, tail.length));
    return bytes;
  };
  return pick(random, [
    () => overwrite(Buffer.of(random(256))),
    () => overwrite(Buffer.of((tail[0] ?? 0) ^ (1 << random(8)))),
    () => overwrite(number),
    () => overwrite(number.subarray(0, 2)),
    () => overwrite(number.reverse()),
    () => overwrite(Buffer.from(bytes.subarray(random(bytes.length)).subarray(0, 32))),
    () => Buffer.concat([head, tail.subarray(1 + random(8))]),
    () => Buffer.concat([head, ...Array(random(600)).fill(tail.subarray(0, 1 + random(9))), tail]),
    () => head,
  ])();
}

export function mutateBytes(sample: Uint8Array, random: Random): Buffer {
  let bytes: Buffer = Buffer.from(sample);
  for (let changes = 1 + random(4); changes > 0; changes--) bytes = changeBytes(bytes, random);
  return bytes;
}

const ODD_VALUES = [
  ...["null", "true", "-1", "0.5", "1e400", "9223372036854775808", "[]", "{}", "[null]", '[[""]]'],
  ...[
    '""',
    '"__proto__"',
    '"../x"',
    '"\\u0000"',
    '"\\ud800"',
    '{"__proto__":1}',
    '{"$ref":"#"}',
    '{"type":"array"}',
  ],
  `"${"a".repeat(70_000)}"`,
  `"any${"[]".repeat(20_000)}"`,
  `"any${"?".repeat(20_000)}"`,
  "[".repeat(20_000) + "]".repeat(20_000),
  `${'{"type":"array","value":'.repeat(200)}"any"${"}".repeat(200)}`,
];
const TOKEN = /"(?:[^"\\]|\\.)*"|-?\d+|true|false|null|\[[^[\]{}]*\]|\{[^[\]{}]*\}/g;

/** Mostly JSON that still parses, so that the checks behind the parser are reached. */
export function mutateJson(sample: Uint8Array, random: Random): Buffer {
  if (random(8) === 0) return mutateBytes(sample, random);
  const text = Buffer.from(sample).toString();
  const start = pick(random, [...text.matchAll(/: /g)]).index + 2;
  const tokens = [...text.matchAll(TOKEN)];
  const [found] = random(4) === 0 ? [pick(random, tokens)] : text.slice(start).matchAll(TOKEN);
  if (!found) return Buffer.from(text);
  const at = found.input === text ? found.index : start + found.index;
  const replacement = random(4) === 0 ? pick(random, tokens)[0] : pick(random, ODD_VALUES);
  return Buffer.from(text.slice(0, at) + replacement + text.slice(at + found[0].length));
}
