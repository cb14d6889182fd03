/** A slot holds a word's address in the heap, its length, its hash and its count. An empty one has no address. */
const SLOT_BYTES: u32 = 24;

function hashOf(word: usize, length: usize): u32 {
  let hash: u32 = 0x811c9dc5;
  for (let at: usize = 0; at < length; at++) hash = (hash ^ load<u8>(word + at)) * 0x01000193;
  return hash ^ (hash >> 15);
}

/** The word's slot among `capacity`, which is a power of two; or the empty one where it belongs. */
function slotOf(slots: usize, capacity: u32, word: usize, length: usize, hash: u32): usize {
  let index = hash;
  while (true) {
    const slot = slots + usize((index & (capacity - 1)) * SLOT_BYTES);
    const known = load<usize>(slot);
    if (known === 0) return slot;
    if (
      load<u32>(slot, 8) === hash &&
      load<usize>(slot, 4) === length &&
      memory.compare(known, word, length) === 0
    )
      return slot;
    index++;
  }
}

/** Counts by UTF-8 word. A Map would need a string, and so an allocation, for every word that is looked up. */
export class Tallies {
  private capacity: u32 = 1024;
  private size: u32 = 0;
  private slots: ArrayBuffer = new ArrayBuffer(i32(1024 * SLOT_BYTES));
  /** Slots hold only addresses, which do not keep the words alive. */
  private words: ArrayBuffer[] = [];

  add(word: usize, length: usize, count: i64): void {
    const hash = hashOf(word, length);
    const slot = slotOf(changetype<usize>(this.slots), this.capacity, word, length, hash);
    store<i64>(slot, load<i64>(slot, 16) + count, 16);
    if (load<usize>(slot) === 0) this.fill(slot, word, length, hash);
  }

  /** Each word, in the order that they were first seen. */
  keys(): string[] {
    return this.words.map<string>((word: ArrayBuffer): string => String.UTF8.decode(word));
  }

  countAt(index: i32): i64 {
    const word = changetype<usize>(this.words[index]);
    const length = usize(this.words[index].byteLength);
    return load<i64>(
      slotOf(changetype<usize>(this.slots), this.capacity, word, length, hashOf(word, length)),
      16,
    );
  }

  private fill(slot: usize, word: usize, length: usize, hash: u32): void {
    const copy = new ArrayBuffer(i32(length));
    memory.copy(changetype<usize>(copy), word, length);
    this.words.push(copy);
    store<usize>(slot, changetype<usize>(copy));
    store<usize>(slot, length, 4);
    store<u32>(slot, hash, 8);
    if (++this.size * 2 > this.capacity) this.grow();
  }

  private grow(): void {
    const slots = new ArrayBuffer(this.slots.byteLength * 2);
    for (let index: u32 = 0; index < this.capacity; index++) {
      const old = changetype<usize>(this.slots) + index * SLOT_BYTES;
      if (load<usize>(old) === 0) continue;
      const slot = slotOf(
        changetype<usize>(slots),
        this.capacity * 2,
        load<usize>(old),
        load<usize>(old, 4),
        load<u32>(old, 8),
      );
      memory.copy(slot, old, SLOT_BYTES);
    }
    this.slots = slots;
    this.capacity *= 2;
  }
}
