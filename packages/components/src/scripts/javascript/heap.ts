import type { QuickJSRuntime, QuickJSWASMModule } from "quickjs-emscripten-core";

// This build of QuickJS cannot tell the size of an allocation. So its own memory limit counts next to nothing, and it
// collects cycles by the number of objects, however large they are. This file makes up for both.

const PAGE_BYTES = 65536;
/** What a new runtime holds in its field `malloc_gc_threshold`, by which that is found. */
const FIRST_THRESHOLD = 256 * 1024;
const RUNTIME_WORDS = 64;

interface Allocator {
  _malloc(bytes: number): number;
  _free(address: number): void;
}

/** A memory that cannot grow. The system provides its pages only as they are used. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  #allocator: Allocator | undefined;
  /** QuickJS collects at its next allocation of an object once this is 0. The library has no call for that. */
  #threshold: Uint32Array = new Uint32Array();
  #wantedRoom: number;
  #collecting = false;
  #probing = false;

  /** `onFull` must not return: the library would go on to write to address 0. */
  constructor(limit: number, onFull: () => never) {
    const pages = Math.floor(limit / PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.memory.grow = () => {
      if (!this.#probing) onFull();
      throw new RangeError("the memory cannot grow");
    };
    this.#wantedRoom = limit / 2;
  }

  /** `runtime` must be new. */
  attach(module: QuickJSWASMModule, runtime: QuickJSRuntime): void {
    this.#allocator = (module as unknown as { module: Allocator }).module;
    const address = (runtime as unknown as { rt: { value: number } }).rt.value;
    const fields = new Uint32Array(this.memory.buffer, address, RUNTIME_WORDS);
    const at = fields.indexOf(FIRST_THRESHOLD);
    if (at >= 0) this.#threshold = fields.subarray(at, at + 1);
    runtime.setInterruptHandler(() => void this.tidy());
  }

  /** Has cycles collected when half of the room that the last collection left is gone. */
  tidy(): void {
    if (!this.#collecting) {
      this.#collecting = !this.#fits(this.#wantedRoom);
      if (this.#collecting) this.#threshold.fill(0);
    } else if (this.#threshold[0] !== 0) {
      let room = this.memory.buffer.byteLength / 2;
      while (room > PAGE_BYTES && !this.#fits(room)) room /= 2;
      this.#wantedRoom = room / 2;
      this.#collecting = false;
    }
  }

  #fits(bytes: number): boolean {
    this.#probing = true;
    const address = this.#allocator?._malloc(bytes) ?? 0;
    this.#probing = false;
    this.#allocator?._free(address);
    return address !== 0;
  }
}
