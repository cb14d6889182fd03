// The module's exports. `reflow-pack build` compiles this file together with the pack's entry file.

import { Actor } from "./actor";
import { HEADER_BYTES, Tag } from "./format";
import { fail, guarded } from "./guard";
import { Inputs } from "./inputs";
import { beginReply, endResult, failResult, finishReply, Outputs, packetAt } from "./outputs";
import { Reader } from "./reader";
import { Template, templates } from "./template";
import { Value } from "./value";
import { Writer } from "./writer";

enum Call {
  Register,
  Create,
  Process,
  Flush,
  Snapshot,
  Restore,
  Drop,
}

const buffer = new Writer();
const request = new Reader();
const inputs = new Inputs();
const outputs = new Outputs();
const actors: (Actor | null)[] = [];
const actorTemplates: (Template | null)[] = [];
const freeSlots: i32[] = [];
let slot = 0;
/** False while a failure would leave the rest of the request unreadable. */
let betweenTicks = false;

function selectActor(): Actor {
  if (u32(slot) >= u32(actors.length) || actors[slot] === null) fail("no such actor");
  const template = actorTemplates[slot] as Template;
  inputs.ports = changetype<usize>(template.inports.names);
  outputs.ports = changetype<usize>(template.outports.names);
  return actors[slot] as Actor;
}

function processTicks(): void {
  const actor = selectActor();
  while (request.at < request.end) {
    betweenTicks = false;
    inputs.readTick(request);
    betweenTicks = true;
    actor.tick(inputs, outputs);
    endResult();
  }
}

function create(): void {
  const id = inputs.argument(0).asString();
  let position = 0;
  while (position < templates.length && templates[position].id !== id) position++;
  if (position === templates.length) fail(`unknown template "${id}"`);
  const template = templates[position];
  const actor = template.create(inputs.argument(1));
  const index = freeSlots.length > 0 ? freeSlots.pop() : actors.length;
  actors[index] = actor;
  actorTemplates[index] = template;
  packetAt(0).integer(index);
}

function answer(call: Call): void {
  if (request.at < request.end) inputs.readTick(request);
  if (call === Call.Register) {
    const descriptors = templates.map<string>((template: Template): string => template.toJson());
    packetAt(0).text(Tag.String, `{"templates":[${descriptors.join(",")}]}`);
  } else if (call === Call.Create) {
    create();
  } else if (call === Call.Flush) {
    selectActor().flush(outputs);
  } else if (call === Call.Snapshot) {
    const state = selectActor().snapshot();
    if (state !== null) packetAt(0).value(state as Value, 0);
  } else if (call === Call.Restore) {
    selectActor().restore(inputs.argument(0));
  } else {
    selectActor();
    actors[slot] = null;
    freeSlots.push(slot);
  }
  endResult();
}

function serve(call: Call, actor: i32): usize {
  slot = actor;
  request.at = buffer.start + HEADER_BYTES;
  request.end = buffer.start + buffer.length;
  beginReply();
  // One guard covers a run of ticks. After a failure, another takes up the run at the next tick.
  do {
    betweenTicks = false;
    const reason = guarded(call);
    if (reason !== null) failResult(reason as string);
  } while (betweenTicks && request.at < request.end);
  return finishReply();
}

export function reflow_pack_guarded(call: Call): void {
  if (call === Call.Process) processTicks();
  else answer(call);
}

export function reflow_pack_abi_version(): u32 {
  return 1000;
}

export function reflow_pack_request(length: usize): usize {
  buffer.length = 0;
  return buffer.reserve(length);
}

export function reflow_pack_register(actor: i32): usize {
  return serve(Call.Register, actor);
}

export function reflow_pack_create(actor: i32): usize {
  return serve(Call.Create, actor);
}

export function reflow_pack_process(actor: i32): usize {
  return serve(Call.Process, actor);
}

export function reflow_pack_flush(actor: i32): usize {
  return serve(Call.Flush, actor);
}

export function reflow_pack_snapshot(actor: i32): usize {
  return serve(Call.Snapshot, actor);
}

export function reflow_pack_restore(actor: i32): usize {
  return serve(Call.Restore, actor);
}

export function reflow_pack_drop(actor: i32): usize {
  return serve(Call.Drop, actor);
}
