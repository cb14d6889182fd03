import { isDeepStrictEqual } from "node:util";
import type { PortDescriptor, TemplateDescriptor } from "#core";
import {
  ALL_PORTS,
  abandon,
  admit,
  type Batch,
  NO_PORT,
  type Packet,
  type Tick,
  type TickInputs,
} from "#core/internal";
import { formatPortType, portTypesCompatible, ReflowError } from "#graph";
import { quote } from "#graph/internal";
import type { Runner } from "./runner.js";

// A node keeps the ports that it was wired with, while an upgrade may reorder, widen or add to its actor's.

function misfits(
  wired: TemplateDescriptor,
  next: TemplateDescriptor,
  side: "inports" | "outports",
): string[] {
  return wired[side].flatMap(({ name, type }) => {
    const port = `${side.slice(0, -1)} ${quote(name)}`;
    const now = next[side].find((other) => other.name === name)?.type;
    if (!now) return [`${port} is gone`];
    const fits = side === "inports" ? portTypesCompatible(type, now) : portTypesCompatible(now, type);
    return fits ? [] : [`${port} was ${formatPortType(type)} and is now ${formatPortType(now)}`];
  });
}

/** The template among `offered` that can stand in for the one a node was wired with. Throws if there is none. */
export function fittingTemplate(
  wired: TemplateDescriptor,
  offered: readonly TemplateDescriptor[],
): TemplateDescriptor {
  const next = offered.includes(wired) ? wired : offered.find(({ id }) => id === wired.id);
  const refuse = (problem: string): ReflowError =>
    new ReflowError("TEMPLATE_MISMATCH", `template ${quote(wired.id)} ${problem}`, {
      hint: "remove the node first, or start the network again",
    });
  if (!next) throw refuse("is gone");
  const problems = [...misfits(wired, next, "inports"), ...misfits(wired, next, "outports")];
  const awaited = ({ awaitAllInports, inports }: TemplateDescriptor): number =>
    awaitAllInports ? inports.length : 1;
  if (awaited(wired) !== awaited(next)) problems.push("a tick now waits for other inports");
  if (problems.length > 0) throw refuse(`no longer fits: ${problems.join("; ")}`);
  return next;
}

const shapeOf = ({ inports, outports }: TemplateDescriptor): unknown =>
  [inports, outports].map((ports) => ports.map(({ name, type }) => [name, type]));

const indexes = (of: readonly PortDescriptor[], within: readonly PortDescriptor[]): number[] =>
  of.map(({ name }) => within.findIndex((other) => other.name === name));

/** `runner`, which has the ports of `actual`, as an actor with those of `wired`. Its other outports lead nowhere. */
export function withPortsOf(wired: TemplateDescriptor, actual: TemplateDescriptor, runner: Runner): Runner {
  if (wired === actual || isDeepStrictEqual(shapeOf(wired), shapeOf(actual))) return runner;
  const sources = indexes(actual.inports, wired.inports);
  const outports = indexes(actual.outports, wired.outports);

  const inputs = ({ port, packet }: Readonly<TickInputs>): TickInputs => {
    if (port === NO_PORT) return { port, packet };
    if (port === ALL_PORTS)
      return {
        port,
        packet: actual.inports.map((inport, at) =>
          admit(inport, (packet as Packet[])[sources[at] as number]),
        ),
      };
    const at = sources.indexOf(port);
    return { port: at, packet: admit(actual.inports[at] as PortDescriptor, packet) };
  };
  const output = <Result>(
    port: number,
    value: unknown,
    pass: (port: number) => Result,
  ): Result | undefined => {
    const target = outports[port] ?? wired.outports.length;
    if (target >= 0) return pass(target);
    abandon(admit(actual.outports[port] as PortDescriptor, value));
    return undefined;
  };
  const mapTick = (tick: Tick): Tick => ({
    ...inputs(tick),
    signal: tick.signal,
    idempotencyKey: tick.idempotencyKey,
    emit: (port, value) => output(port, value, (to) => tick.emit(to, value)),
    send: (port, value) => output(port, value, (to) => tick.send(to, value)) ?? tick.room(),
    room: () => tick.room(),
  });
  const mapBatch = (batch: Batch): Batch => {
    const emit = (port: number, value: unknown): void => output(port, value, (to) => batch.emit(to, value));
    return {
      // Without a port, every tick's inputs are asked for, and so mapped.
      run: { ...batch.run, port: NO_PORT },
      signal: batch.signal,
      inputs: (index) => inputs(batch.inputs(index)),
      emit,
      complete: () => batch.complete(),
      fail: (error) => batch.fail(error),
      release: () => batch.release(),
    };
  };
  return {
    get oneByOne() {
      return runner.oneByOne;
    },
    get sendsStreams() {
      return runner.sendsStreams;
    },
    run: (tick) => runner.run(mapTick(tick)),
    runBatch: (batch) => runner.runBatch(mapBatch(batch)),
    flush: (tick) => runner.flush(mapTick(tick)),
    handOver: () => runner.handOver(),
    dispose: () => runner.dispose(),
  };
}
