import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { stronglyConnected, wayRound } from "../analysis/components.js";
import { describePath } from "../analysis/shape.js";
import { quote, suggestName } from "../near-names.js";
import type { Dependency, GraphReference, Member } from "./member.js";

/** The graphs of a composition, and which needs which. What is wrong goes to `problems`. */
export class Members {
  /** Each after those that it depends on. */
  readonly ordered: readonly Member[];
  readonly #byName = new Map<string, Member[]>();
  readonly #needs = new Map<Member, Member[]>();
  readonly #problems: string[];

  constructor(members: readonly Member[], problems: string[]) {
    this.#problems = problems;
    for (const member of members)
      this.#byName.set(member.name, [...(this.#byName.get(member.name) ?? []), member]);
    for (const member of members)
      this.#needs.set(
        member,
        member.dependencies.flatMap((dependency) => this.#resolve(member, dependency)),
      );
    const needsOf = (member: Member): readonly Member[] => this.needsOf(member);
    const sets = stronglyConnected(members, needsOf);
    for (const set of sets) {
      const names = wayRound(set[0] as Member, set, needsOf).map((member) => member.name);
      if (names.length > 0) problems.push(`graphs depend on each other: ${describePath(names, quote)}`);
    }
    this.ordered = sets.flat();
  }

  needsOf(member: Member): readonly Member[] {
    return this.#needs.get(member) ?? [];
  }

  /** The graph that `user` means. There is none, and no problem either, if `user` can do without it. */
  target(user: Member, reference: GraphReference): Member | undefined {
    const named = this.#named(reference);
    const needed = named.filter((member) => this.needsOf(user).includes(member));
    const isDeclared = user.dependencies.some(({ name }) => name === reference.name);
    if (isDeclared && needed.length === 0 && this.needsOf(user).every(({ name }) => name !== reference.name))
      return undefined;
    return this.#one(user, reference, needed.length > 0 ? needed : named)[0];
  }

  #named({ name, namespace }: GraphReference): Member[] {
    return (this.#byName.get(name) ?? []).filter(
      (member) => (namespace ?? member.namespace) === member.namespace,
    );
  }

  #resolve(user: Member, dependency: Dependency): Member[] {
    const { name, range, required } = dependency;
    // Cargo, and so the Rust Reflow, puts commas between comparisons.
    const wanted = range === undefined ? undefined : validRange(range.replaceAll(",", " "));
    if (wanted === null) {
      this.#problems.push(
        `${user.label} asks for ${quote(name)} ${quote(range)}, which is no range of versions`,
      );
      return [];
    }
    const named = this.#named(dependency);
    const fitting = named.filter(
      ({ version }) => wanted === undefined || wanted === "*" || satisfies(version ?? "", wanted),
    );
    if (named.length > 0 && fitting.length === 0) {
      const found = named.map(({ version }) => version ?? "no version").join(" and ");
      this.#problems.push(`${user.label} needs ${quote(name)} ${range}, but that has ${found}`);
      return [];
    }
    return required || fitting.length > 0 ? this.#one(user, dependency, fitting) : [];
  }

  #one(user: Member, { name, namespace }: GraphReference, found: Member[]): Member[] {
    if (found.length === 1) return found;
    const elsewhere = (this.#byName.get(name) ?? []).map((member) => quote(member.namespace)).join(" and ");
    const missing = elsewhere
      ? `in namespace ${quote(namespace)}, but it is in ${elsewhere}`
      : `but there is none; ${suggestName(name, this.#byName.keys(), "graphs")}`;
    const problem = found.length > 1 ? `which is in ${elsewhere}; say which namespace` : missing;
    this.#problems.push(`${user.label} needs graph ${quote(name)}, ${problem}`);
    return [];
  }
}
