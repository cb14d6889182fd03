import { Actor, Inputs, Outputs, Value } from "@reflow-ts/sdk/assemblyscript";

class Tally {
  word: string;
  count: i64 = 0;

  constructor(word: string) {
    this.word = word;
  }
}

/** Moves surrogates above every other unit, so that UTF-16 sorts by code point as the native build's UTF-8 does. */
function sortKey(unit: i32): i32 {
  return unit >= 0xd800 && unit < 0xe000 ? unit + 0x10000 : unit;
}

function byRank(left: Tally, right: Tally): i32 {
  if (left.count !== right.count) return left.count > right.count ? -1 : 1;
  for (let at = 0; at < left.word.length && at < right.word.length; at++) {
    const difference = sortKey(left.word.charCodeAt(at)) - sortKey(right.word.charCodeAt(at));
    if (difference !== 0) return difference;
  }
  return left.word.length - right.word.length;
}

export class Count extends Actor {
  private top: f64;
  private tallies: Map<string, Tally> = new Map<string, Tally>();

  constructor(config: Value) {
    super();
    this.top = config.get("top").asFloat();
  }

  tick(inputs: Inputs, _out: Outputs): void {
    this.add(inputs.string("in"), 1);
  }

  flush(out: Outputs): void {
    const ranked = this.tallies.values().sort(byRank);
    const entries: Value[] = [];
    for (let rank = 0; rank < ranked.length && f64(rank) < this.top; rank++) {
      const tally = ranked[rank];
      entries.push(
        Value.object().set("word", Value.string(tally.word)).set("count", Value.integer(tally.count)),
      );
    }
    out.send("out", Value.array(entries));
  }

  snapshot(): Value | null {
    const counts = this.tallies.values().map<Value>((tally: Tally): Value => Value.integer(tally.count));
    return Value.objectOf(this.tallies.keys(), counts);
  }

  restore(state: Value): void {
    const words = state.keys();
    for (let index = 0; index < words.length; index++)
      this.add(words[index], state.items()[index].asInteger());
  }

  private add(word: string, count: i64): void {
    if (!this.tallies.has(word)) this.tallies.set(word, new Tally(word));
    this.tallies.get(word).count += count;
  }
}
