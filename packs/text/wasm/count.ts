import { Actor, Inputs, Outputs, Value } from "@reflow-ts/sdk/assemblyscript";
import { Tallies } from "./tallies";

class Tally {
  word: string;
  count: i64;

  constructor(word: string, count: i64) {
    this.count = count;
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
  private tallies: Tallies = new Tallies();
  private word: Uint8Array = new Uint8Array(256);

  constructor(config: Value) {
    super();
    this.top = config.get("top").asFloat();
  }

  tick(inputs: Inputs, _out: Outputs): void {
    const length = inputs.utf8Into("in", this.word);
    if (length > this.word.length) this.word = inputs.utf8("in");
    this.tallies.add(this.word.dataStart, length, 1);
  }

  flush(out: Outputs): void {
    const words = this.tallies.keys();
    const ranked: Tally[] = [];
    for (let index = 0; index < words.length; index++)
      ranked.push(new Tally(words[index], this.tallies.countAt(index)));
    ranked.sort(byRank);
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
    const words = this.tallies.keys();
    const counts: Value[] = [];
    for (let index = 0; index < words.length; index++)
      counts.push(Value.integer(this.tallies.countAt(index)));
    return Value.objectOf(words, counts);
  }

  restore(state: Value): void {
    const words = state.keys();
    for (let index = 0; index < words.length; index++) {
      const word = String.UTF8.encode(words[index]);
      this.tallies.add(changetype<usize>(word), word.byteLength, state.items()[index].asInteger());
    }
  }
}
