// The `fbp` package cannot do this job: it refuses the dot in `text.words`, recurses along a chain,
// gives no places, and writes to Object.prototype for a node named `__proto__`.
import { Scanner } from "./scanner.js";

/** A word of the file. An anonymous node has no name. */
export interface Term {
  name: string;
  offset: number;
  index?: number;
  component?: { name: string; offset: number; metadata: string | undefined };
}

export interface FbpEnd {
  node: Term;
  port: Pick<Term, "name" | "offset" | "index">;
}

export type AliasKind = "node" | "component" | "port";

/** What a file says, with its names as they are written. */
export interface FbpFile {
  annotations: { key: string; value: string; offset: number }[];
  aliases: Record<AliasKind, Map<string, string>>;
  declarations: Term[];
  connections: { from?: FbpEnd; data?: unknown; to: FbpEnd; offset: number }[];
  exposed: (FbpEnd & { side: "inports" | "outports"; name: string; offset: number })[];
}

const NAME = /[\p{L}_](?:[\p{L}\p{M}\p{N}_.]+|-(?!>))*/uy;
const NODE_NAME = /[\p{L}_][\p{L}\p{M}\p{N}_-]*/uy;
const COMPONENT = /[^\s():]*/y;
const METADATA = /:([^\s()]+)/y;
const ALIAS = /# +@(node|component|port) +(\S+) +(?=")/y;
const ANNOTATION = /# +@([\w-]+) +(?:([\w.-][\w. -]*)(?=[\r\n]|$)|(?="))/y;
const REST_OF_LINE = /[^\r\n]*/y;

class Parser {
  readonly file: FbpFile = {
    annotations: [],
    aliases: { node: new Map(), component: new Map(), port: new Map() },
    declarations: [],
    connections: [],
    exposed: [],
  };
  readonly #scanner: Scanner;
  readonly #defaultPorts = { IN: "IN", OUT: "OUT" };
  readonly #declared = new Set<string>();
  readonly #anonymous = new Map<string, number>();

  constructor(text: string) {
    this.#scanner = new Scanner(text);
  }

  parse(): FbpFile {
    const scanner = this.#scanner;
    while (scanner.take(/\s*/y) && scanner.next !== "") {
      if (scanner.next === "#") {
        this.#comment();
        continue;
      }
      const keyword = scanner.take(/(DEFAULT_)?(IN|OUT)PORT=/y);
      if (!keyword) this.#chain();
      else if (keyword[1])
        this.#defaultPorts[keyword[2] as "IN" | "OUT"] = scanner.require(NAME, "a port")[0];
      else this.#exposed(keyword[2] === "IN" ? "inports" : "outports", keyword.index);
      scanner.skipSpaces();
      scanner.require(/[,\r\n]|#[^\r\n]*|$/y, '"->" or the end of the line');
    }
    return this.file;
  }

  #comment(): void {
    const scanner = this.#scanner;
    const { offset } = scanner;
    const alias = scanner.take(ALIAS);
    const [, key, plain] = (alias ? undefined : scanner.take(ANNOTATION)) ?? [];
    const rest = scanner.require(REST_OF_LINE, "a comment")[0];
    const value = plain?.trimEnd() ?? (alias || key ? stringIn(rest) : undefined);
    if (value === undefined) return;
    if (alias) this.file.aliases[alias[1] as AliasKind].set(alias[2] ?? "", value);
    else if (key) this.file.annotations.push({ key, value, offset });
  }

  #exposed(side: "inports" | "outports", offset: number): void {
    const scanner = this.#scanner;
    const node = this.#term(NODE_NAME) ?? scanner.expected("a node");
    this.#declare(node);
    scanner.require(/\./y, '"." and a port');
    const port = { offset: scanner.offset, name: scanner.require(NAME, "a port")[0] };
    scanner.require(/:/y, '":" and the name to expose it under');
    this.file.exposed.push({ side, node, port, offset, name: scanner.require(NAME, "a name")[0] });
  }

  #chain(): void {
    const scanner = this.#scanner;
    const { offset } = scanner;
    const data = scanner.takeData() ?? this.#wordAsData();
    let source: { from?: FbpEnd; data?: unknown; offset: number } | undefined;
    if (data) {
      source = { data: data.value, offset };
      scanner.skipSpaces();
      scanner.require(/->/y, '"->"');
    }
    for (;;) {
      const terms = this.#terms();
      const goesOn = scanner.take(/->/y) !== null;
      const { before, node, after } = this.#stop(terms, source !== undefined, goesOn);
      const port = (name: string): FbpEnd["port"] => ({ name, offset: node.offset });
      if (source)
        this.file.connections.push({ ...source, to: { node, port: before ?? port(this.#defaultPorts.IN) } });
      if (!goesOn) return;
      source = { from: { node, port: after ?? port(this.#defaultPorts.OUT) }, offset: node.offset };
    }
  }

  #wordAsData(): { value: unknown } | undefined {
    const word = this.#scanner.take(/(?:true|false|null)(?=[ \t]*->)/y);
    if (!word) return undefined;
    if (!this.#declared.has(word[0])) return { value: JSON.parse(word[0]) };
    this.#scanner.offset = word.index;
    return undefined;
  }

  /** Which of the words between two arrows is the node, and which are its ports. */
  #stop(terms: Term[], isTarget: boolean, isSource: boolean): { before?: Term; node: Term; after?: Term } {
    const scanner = this.#scanner;
    let position = terms.findIndex((term) => term.component);
    if (position < 0) {
      if (terms.length > 0 && !isTarget && !isSource) scanner.expected('"->"');
      if (terms.length === 2 && isTarget && isSource) {
        scanner.fail("a node between two arrows needs both of its ports, or neither", terms[0]?.offset);
      }
      position = terms.length === 3 || (terms.length === 2 && isTarget) ? 1 : 0;
    }
    const node = terms[position] ?? scanner.expected("a node");
    const [before, after] = [terms[position - 1], terms[position + 1]];
    const extra = terms.find(
      (term) => term !== node && (term.component || (term !== before && term !== after)),
    );
    if (extra) scanner.fail('expected "->" between two nodes', extra.offset);
    if (node.index !== undefined) scanner.fail("an index belongs to a port, not to a node", node.offset);
    this.#declare(node);
    return { before, node, after };
  }

  #terms(): Term[] {
    const terms: Term[] = [];
    for (;;) {
      this.#scanner.skipSpaces();
      const term = terms.length < 3 ? this.#term(NAME) : undefined;
      if (!term) return terms;
      terms.push(term);
    }
  }

  #term(namePattern: RegExp): Term | undefined {
    const scanner = this.#scanner;
    const term: Term = { offset: scanner.offset, name: scanner.take(namePattern)?.[0] ?? "" };
    if (scanner.take(/\(/y)) {
      const { offset } = scanner;
      term.component = {
        offset,
        name: scanner.take(COMPONENT)?.[0] ?? "",
        metadata: scanner.take(METADATA)?.[1],
      };
      scanner.require(/\)/y, '")"');
    } else if (term.name === "") {
      return undefined;
    } else if (scanner.take(/\[/y)) {
      term.index = Number(scanner.require(/\d+/y, "an index")[0]);
      scanner.require(/\]/y, '"]"');
    }
    return term;
  }

  #declare(node: Term): void {
    if (!node.component) return;
    if (node.name === "") {
      // The names that NoFlo gives, so that a file can refer to them in either system.
      const stem = node.component.name.replace(/[^a-zA-Z0-9]+/, "_");
      const count = (this.#anonymous.get(stem) ?? 0) + 1;
      this.#anonymous.set(stem, count);
      node.name = `_${stem}_${count}`;
    }
    this.#declared.add(node.name);
    this.file.declarations.push(node);
  }
}

/** A comment that only resembles an annotation stays a comment. */
function stringIn(text: string): string | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function parseFbp(text: string): FbpFile {
  return new Parser(text).parse();
}
