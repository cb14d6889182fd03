import type { AliasKind } from "./parse.js";

interface Rules {
  /** How the name is written, if standard .fbp can spell it so that it reads back the same. */
  plain(name: string): string | undefined;
  /** A legal word that resembles the name. */
  nearest(name: string): string;
}

const asWord = (name: string): string => name.replace(/[^\w]+/g, "_").replace(/^\d/, "_$&");

export const NODE_RULES: Rules = {
  plain: (name) => (/^[a-zA-Z_][\w-]*$/.test(name) ? name : undefined),
  nearest: asWord,
};

export const COMPONENT_RULES: Rules = {
  plain: (name) => (/^[\w/-]+$/.test(name) ? name : undefined),
  nearest: (name) => name.replaceAll(".", "/").replace(/[^\w/-]+/g, "_"),
};

export const EXACT_PORT_RULES: Rules = {
  plain: (name) => (/^[a-zA-Z_][\w.]*$/.test(name) ? name : undefined),
  nearest: asWord,
};

/** By custom ports are written in capitals, and read in small letters. */
export const FOLDED_PORT_RULES: Rules = {
  plain: (name) => (/^[a-z_][a-z\d_.]*$/.test(name) ? name.toUpperCase() : undefined),
  nearest: (name) => asWord(name).toUpperCase(),
};

/** JSON on one line, also for the readers that end a line at U+2028. */
export function onOneLine(json: string): string {
  return json.replace(/[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16)}`);
}

/** The word for each name of one kind. A name that .fbp cannot spell gets a stand-in, which a comment explains. */
export class Spelling {
  readonly comments: string[] = [];
  readonly replaced: string[] = [];
  readonly #words = new Map<string, string>();

  constructor(kind: AliasKind, names: Iterable<string>, rules: Rules) {
    const awkward: string[] = [];
    for (const name of new Set(names)) {
      const word = rules.plain(name);
      if (word === undefined) awkward.push(name);
      else this.#words.set(name, word);
    }
    const taken = new Set(this.#words.values());
    const counts = new Map<string, number>();
    for (const name of awkward) {
      const stem = rules.nearest(name);
      let word = stem;
      while (taken.has(word)) {
        const count = (counts.get(stem) ?? 1) + 1;
        counts.set(stem, count);
        word = `${stem}_${count}`;
      }
      taken.add(word);
      this.#words.set(name, word);
      this.replaced.push(name);
      this.comments.push(`# @${kind} ${word} ${onOneLine(JSON.stringify(name))}`);
    }
  }

  of(name: string): string {
    return this.#words.get(name) ?? name;
  }
}
