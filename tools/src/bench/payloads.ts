/** A kind of packet: how to make the nth, and what it adds to a checksum. */
export interface Payload<Value> {
  make(n: number): Value;
  weigh(value: Value): number;
}

const NAMES = Array.from({ length: 1000 }, (_, n) => `sensor-${n}/température`.slice(0, 8 + (n % 12)));
const MEBIBYTE = Uint8Array.from({ length: 1 << 20 }, (_, at) => at * 31 + 7);

export const INTEGERS: Payload<number> = { make: (n) => n, weigh: (n) => n };

export const STRINGS: Payload<string> = {
  make: (n) => NAMES[n % NAMES.length] as string,
  weigh: (text) => text.length,
};

export const OBJECTS: Payload<{ id: number; name: string; reading: number; ok: boolean }> = {
  make: (n) => ({ id: n, name: STRINGS.make(n), reading: n + 0.5, ok: true }),
  weigh: ({ id, name, reading, ok }) => id + name.length + reading + Number(ok),
};

export const MEBIBYTES: Payload<Uint8Array> = {
  make: () => MEBIBYTE,
  weigh: (bytes) => bytes.length + (bytes.at(-1) ?? 0),
};

export function* packetsOf<Value>({ make }: Payload<Value>, count: number): Generator<Value> {
  for (let n = 0; n < count; n++) yield make(n);
}

export function checksumOf<Value>(payload: Payload<Value>): (count: number) => number {
  return (count) => {
    let sum = 0;
    for (const value of packetsOf(payload, count)) sum += payload.weigh(value);
    return sum;
  };
}
