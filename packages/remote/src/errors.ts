import { ReflowError } from "#graph";
import { describeThrown, type Failure, fromFailure, isRecord, quote, suggestName } from "#graph/internal";

export function invalidOption(summary: string, hint: string): ReflowError {
  return new ReflowError("OPTION_INVALID", summary, { hint });
}

export function protocolFault(problem: string): ReflowError {
  return new ReflowError("REMOTE_PROTOCOL", `the link's protocol was broken: ${problem}`, {
    hint: "check that both ends are reflow-ts, and that nothing between them changes the messages",
  });
}

/** For whatever reading a peer's message has thrown. */
export function faultOf(thrown: unknown): ReflowError {
  if (!(thrown instanceof ReflowError)) return protocolFault(describeThrown(thrown));
  return thrown.code === "REMOTE_PROTOCOL" ? thrown : protocolFault(thrown.summary);
}

export function lost(network: string, why: string): ReflowError {
  return new ReflowError("REMOTE_LOST", `network ${quote(network)} ${why}`, {
    hint: "a packet that it had not confirmed may or may not have been processed there",
  });
}

export function overLimit(summary: string, option: string): ReflowError {
  return new ReflowError("REMOTE_LIMIT", summary, { hint: `its operator can raise ${option}` });
}

export function unknownActor(network: string, actor: string, exposed: Iterable<string>): ReflowError {
  return new ReflowError(
    "REMOTE_ACTOR_UNKNOWN",
    `network ${quote(network)} exposes no actor ${quote(actor)}`,
    {
      hint: suggestName(actor, exposed, "exposed actors"),
    },
  );
}

export function unknownNetwork(network: string, known: Iterable<string>): ReflowError {
  return new ReflowError("REMOTE_NETWORK_UNKNOWN", `there is no link to network ${quote(network)}`, {
    hint: [suggestName(network, known, "linked networks"), "connect to it first"],
  });
}

export function isFailure(value: unknown): value is Failure {
  if (!isRecord(value) || !Array.isArray(value.hints)) return false;
  return [value.code, value.summary, ...value.hints].every((each) => typeof each === "string");
}

/** An error that a peer has sent. */
export function readFailure(value: unknown): ReflowError {
  if (isFailure(value)) return fromFailure(value);
  throw protocolFault("an error has the wrong shape");
}
