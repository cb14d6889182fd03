import type { TemplateDescriptor } from "#core";
import type { Packet, Pipeline, TickRun } from "#core/internal";
import type { ReflowError } from "#graph";
import type { Call } from "./call.js";
import type { Results } from "./deliveries.js";

const takesIntegers = (port: TemplateDescriptor["inports"][number] | undefined): boolean =>
  port?.type.type === "integer" || port?.type.type === "any";

/**
 * The ticks of a node that are under way to its remote actor. Each stays in the inbox until its result is back,
 * so a full inbox pauses the senders, and whatever happens, a packet that was not confirmed is still here.
 */
export class Window implements Results {
  readonly settleIntegers: Results["settleIntegers"];
  /** Resolves when no tick is under way, and none is to follow. */
  readonly closed: Promise<void>;
  readonly #pipeline: Pipeline;
  readonly #call: Call;
  readonly #descriptor: TemplateDescriptor;
  #close: () => void = () => {};
  #underWay = 0;
  #hasSettled = false;
  #holdsOutputs = false;
  /** Why an output of the oldest tick was refused. */
  #spoilt: unknown;
  /** Why the tick behind those under way cannot be sent. It fails when its turn has come. */
  #refusal: unknown;

  constructor(pipeline: Pipeline, call: Call, descriptor: TemplateDescriptor) {
    this.#pipeline = pipeline;
    this.#call = call;
    this.#descriptor = descriptor;
    this.closed = new Promise((resolve) => {
      this.#close = resolve;
    });
    if (pipeline.completeMany && takesIntegers(descriptor.outports[0]))
      this.settleIntegers = (outputs) => this.#settleIntegers(outputs);
    pipeline.onArrival = call.onCredit = () => this.#fill();
    this.#advance();
  }

  emit(port: number, packet: Packet): void {
    try {
      this.#pipeline.emit(port, packet);
      this.#holdsOutputs = true;
    } catch (error) {
      this.#spoilt ??= error;
    }
  }

  settle(error?: ReflowError): void {
    const failure = error ?? this.#spoilt;
    // The peer passes on only those outputs of a failed tick that stay sent.
    if (failure !== undefined && this.#holdsOutputs) void this.#pipeline.release();
    if (failure === undefined) this.#pipeline.complete();
    else this.#pipeline.fail(failure);
    this.#spoilt = undefined;
    this.#holdsOutputs = false;
    this.#hasSettled = true;
    this.#underWay--;
  }

  release(): Promise<void> {
    const room = this.#pipeline.release();
    this.#holdsOutputs = false;
    this.#advance();
    return room;
  }

  #settleIntegers(outputs: number[]): void {
    if (this.#spoilt !== undefined) {
      this.emit(0, outputs.shift() as number);
      this.settle();
    }
    this.#underWay -= outputs.length;
    this.#hasSettled = true;
    this.#pipeline.completeMany?.(outputs.length, 0, outputs);
  }

  #advance(): void {
    this.#fill();
    if (this.#underWay > 0) return;
    const refusal = this.#refusal ?? (this.#hasSettled ? undefined : this.#call.failure);
    if (refusal !== undefined) this.#pipeline.fail(refusal);
    this.#pipeline.onArrival = this.#call.onCredit = undefined;
    this.#close();
  }

  /** The first tick goes even without credit, since nothing else would keep the window open. */
  #fill(): void {
    const call = this.#call;
    while (this.#refusal === undefined && !call.failure && !(call.full && this.#underWay > 0)) {
      const run = this.#pipeline.behind(this.#underWay);
      if (!run) break;
      this.#send(run);
    }
    if (this.#underWay > 0 && this.#pipeline.waiting(this.#underWay) > 0) call.hurry();
  }

  #send({ port, ports, packets }: TickRun): void {
    const call = this.#call;
    const areIntegers = !ports && takesIntegers(this.#descriptor.inports[port]);
    let index = areIntegers ? call.sendIntegers(this, port, packets) : 0;
    try {
      for (; index < packets.length && (index === 0 || !call.full); index++) {
        const inport = ports?.[index] ?? port;
        call.send(this, inport, this.#pipeline.admit(inport, packets[index] as Packet));
      }
    } catch (error) {
      this.#refusal = error;
    }
    this.#underWay += index;
  }
}
