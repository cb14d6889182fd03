import { shared } from "#graph/internal";
import { admit } from "../messages/admit.js";
import { plainValue } from "../messages/packet.js";
import type { PortDescriptor, TemplateDescriptor } from "./descriptor.js";
import { emitResult } from "./results.js";
import { ALL_PORTS, type MaybeAsync, type Tick, type TickCode } from "./template.js";

// Code that serves every actor sees so many shapes and functions that the engine can optimise it for none.
// So a template that runs often gets a copy of its own, with its port names and types written in.
// Only the commonest cases are handled there; all others go to the general code, so the behaviour is the same.

export interface Specialised extends TickCode {
  run(tick: Tick, context: unknown): MaybeAsync;
}

/** The tests under which `admit` would give a value back as it is. */
const FITS: Readonly<Record<string, string>> = {
  any: 'typeof value === "number" || typeof value === "string" || value?.constructor === Object',
  object: "value?.constructor === Object",
  integer: "Number.isSafeInteger(value) && !Object.is(value, -0)",
  float: 'typeof value === "number" && !Number.isInteger(value)',
  string: 'typeof value === "string"',
  boolean: 'typeof value === "boolean"',
};

function admitters(side: "inports" | "outports", ports: readonly PortDescriptor[]): string {
  const each = ({ type }: PortDescriptor, index: number): string =>
    `const ${side}${index} = (value) => (${FITS[type.type] ?? "false"} ? value : admit(descriptor.${side}[${index}], value));`;
  return ports.map(each).join("\n");
}

let copies = 0;

/** A port's name enters the source only as a string literal. */
function sourceOf({ inports, outports }: TemplateDescriptor, port: number): string {
  const key = (name: string): string => (name === "__proto__" ? '["__proto__"]' : JSON.stringify(name));
  const joins = port === ALL_PORTS;
  const values = joins
    ? inports.map(({ name }, index) => `${key(name)}: plain(packet[${index}])`).join(", ")
    : `${key(inports[port]?.name ?? "")}: plain(packet)`;
  const admitted = joins
    ? `[${inports.map((_, index) => `inports${index}(packet[${index}])`)}]`
    : `inports${port}(packet)`;
  const outputs = outports.map(
    ({ name }, index) =>
      `if (name === ${JSON.stringify(name)}) hold(tick, ${index}, outports${index}(value), outlets); else`,
  );
  // With one output, nothing can fail after it, so it need not be held.
  const onlyOutputs = outports.map(
    ({ name }, index) =>
      `if (count === 1 && only === ${JSON.stringify(name)}) {
        const value = result[${JSON.stringify(name)}];
        if (value !== undefined) tick.accept(${index}, outports${index}(value));
      } else`,
  );
  // The engine would give two equal sources the same compiled code.
  return `"use strict"; // ${++copies}
    ${admitters("inports", inports)}
    ${admitters("outports", outports)}
    const plain = (packet) => (typeof packet === "object" && packet?.constructor !== Object ? plainValue(packet) : packet);
    // Outputs on two ports leave one by one, which is slow, so an object that nobody would get is not held.
    const hold = (tick, port, packet, outlets) => {
      if (typeof packet !== "object" || outlets?.linksOf(port).length !== 0 || packet?.constructor !== Object) tick.held.add(port, packet);
    };
    const emit = (tick, result, outlets) => {
      if (result === undefined) return undefined;
      if (result instanceof Promise) return result.then((outputs) => emit(tick, outputs));
      if (result === null || result.constructor !== Object || typeof result.then === "function") return emitResult(descriptor, tick, result);
      for (const name in result) {
        const value = result[name];
        if (value === undefined) continue;
        ${outputs.join(" ")} emitResult(descriptor, tick, { [name]: value });
      }
      return undefined;
    };
    const call = (tick, packet, context, outlets) => emit(tick, hooks.run({ ${values} }, context), outlets);
    const loop = (actor, tick, cursor) => {
      const { packets, outlets } = cursor;
      const context = actor.contextOf(tick);
      const outputs = tick.held.packets;
      let result;
      do {
        cursor.earlierOutputs = outputs.length;
        const packet = packets[cursor.next++];
        result = call(tick, (tick.packet = ${admitted}), context, outlets);
      } while (result === undefined && cursor.next < cursor.end && outputs.length < outlets.room);
      return result;
    };
    const begin = (actor, tick) => {
      let { packet } = tick;
      tick.packet = packet = ${admitted};
      const result = hooks.run({ ${values} }, actor.contextOf(tick));
      return result instanceof Promise ? result : emit(tick, result);
    };
    const finish = (tick, result) => {
      let only, count = 0;
      if (result?.constructor === Object) for (only in result) count++;
      ${onlyOutputs.join(" ")} emit(tick, result);
    };
    return { loop, begin, finish, run: (tick, context) => call(tick, tick.packet, context) };`;
}

/** How many ticks a template must have had. Compiling costs about as much as these do. */
const HOT_TICKS = 2000;
let mayCompile = true;
const uncompiled = shared("uncompiledTemplates", () => new WeakSet<TemplateDescriptor>());

/** For a template whose port names come from a graph. No text of a graph is ever made into code, even as a literal. */
export function neverCompile(descriptor: TemplateDescriptor): void {
  uncompiled.add(descriptor);
}

/** One template's specialised code, for each port that it has been needed for. */
export class Specialiser {
  private ticks = 0;
  /** By port, after the entry for `ALL_PORTS`. */
  private readonly code: (Specialised | undefined)[] = [];
  private readonly descriptor: TemplateDescriptor;
  private readonly hooks: object;

  constructor(descriptor: TemplateDescriptor, hooks: object) {
    this.descriptor = descriptor;
    this.hooks = hooks;
  }

  /** Counts a use, and gives the code once the template has had enough of them. */
  for(port: number): Specialised | undefined {
    return (
      this.code[port - ALL_PORTS] ?? (++this.ticks > HOT_TICKS && mayCompile ? this.compile(port) : undefined)
    );
  }

  private compile(port: number): Specialised | undefined {
    const { descriptor, hooks } = this;
    if (uncompiled.has(descriptor)) return undefined;
    const given = { descriptor, hooks, admit, plainValue, emitResult };
    try {
      this.code[port - ALL_PORTS] = new Function(...Object.keys(given), sourceOf(descriptor, port))(
        ...Object.values(given),
      );
    } catch (error) {
      // A page's content security policy, or a flag of Node's, can forbid making code.
      if (!(error instanceof EvalError)) throw error;
      mayCompile = false;
    }
    return this.code[port - ALL_PORTS];
  }
}
