import { Actor, Inputs, Outputs } from "@reflow-ts/sdk/assemblyscript";
import { isWordCharacter, toLower } from "./unicode";

const SHORT_WORD = 64;

/** The lower case of an ASCII letter or digit, or 0 for any other byte. */
function lowerAscii(byte: u32): u32 {
  if (byte - 0x30 < 10) return byte;
  return (byte | 0x20) - 0x61 < 26 ? byte | 0x20 : 0;
}

function widthAt(text: Uint8Array, at: i32): i32 {
  const lead = text[at];
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

function codePointAt(text: Uint8Array, at: i32): i32 {
  const width = widthAt(text, at);
  let code = width === 1 ? i32(text[at]) : i32(text[at]) & (0x7f >> width);
  for (let index = 1; index < width; index++) code = (code << 6) | (i32(text[at + index]) & 0x3f);
  return code;
}

/** Sends the word that starts at `start`, whatever is in it, and returns where it ends. */
function sendAnyWord(text: Uint8Array, start: i32, end: i32, out: Outputs): i32 {
  const word: i32[] = [];
  let at = start;
  for (; at < end && isWordCharacter(codePointAt(text, at)); at += widthAt(text, at))
    word.push(codePointAt(text, at));
  out.string("out", toLower(word));
  return at;
}

export class Words extends Actor {
  private text: Uint8Array = new Uint8Array(1024);
  private word: Uint8Array = new Uint8Array(SHORT_WORD);

  tick(inputs: Inputs, out: Outputs): void {
    const end = inputs.utf8Into("in", this.text);
    if (end > this.text.length) this.text = inputs.utf8("in");
    const text = this.text;
    const word = this.word;
    const from = text.dataStart;
    const to = word.dataStart;
    let at = 0;
    while (at < end) {
      // Most words are short and ASCII, and need neither the tables nor a string.
      let length = 0;
      for (; at + length < end && length < SHORT_WORD; length++) {
        const lower = lowerAscii(load<u8>(from + at + length));
        if (lower === 0) break;
        store<u8>(to + length, lower);
      }
      const next = at + length;
      const ascii = next === end || load<u8>(from + next) < 0x80;
      const mayGoOn = next < end && (length === SHORT_WORD || !ascii);
      if (mayGoOn && isWordCharacter(codePointAt(text, next))) {
        at = sendAnyWord(text, at, end, out);
      } else {
        if (length > 0) out.utf8("out", word, length);
        at = next + (ascii ? 1 : widthAt(text, next));
      }
    }
  }
}
