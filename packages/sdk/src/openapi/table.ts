// All that an API pack knows of its service. It is bundled with the executor that reads it, so it needs no version.
import type { JsonSchema } from "#core";

export type Location = "path" | "query" | "header" | "cookie";

/** How a value is spelt. `json` is for a parameter with a media type. */
export interface Spelling {
  readonly style: "simple" | "label" | "matrix" | "form" | "deepObject" | "json";
  readonly explode: boolean;
  /** Between the items of a list that is not exploded, if not a comma. */
  readonly delimiter?: string | undefined;
  /** Whether slashes and the like stay as they are. */
  readonly reserved?: boolean | undefined;
}

export interface Parameter extends Spelling {
  readonly name: string;
  readonly in: Location;
  readonly required: boolean;
  /** Of a required one: its default, or the only value that it can have. */
  readonly fallback?: unknown;
  /** Whether the document describes it as the token for authentication. */
  readonly isToken?: boolean | undefined;
}

export interface Body {
  readonly mediaType: string;
  readonly encoding: "json" | "form" | "multipart" | "raw";
  readonly required: boolean;
  /** If it is an object: the fields that the document names, and those of them that must be there. */
  readonly fields?: readonly string[] | undefined;
  readonly requiredFields?: readonly string[] | undefined;
  /** Of a form's fields. */
  readonly spellings?: readonly (readonly [field: string, Spelling])[] | undefined;
  /** The fields of a multipart body that are files, and the media types that the document gives to fields. */
  readonly files?: readonly string[] | undefined;
  readonly partTypes?: readonly (readonly [field: string, mediaType: string])[] | undefined;
  /** What it is instead if a field has a file. */
  readonly withFiles?: Body | undefined;
  /** The required field that the document describes as the token for authentication. */
  readonly tokenField?: string | undefined;
}

export type Scheme =
  | { readonly kind: "bearer" | "basic" }
  | { readonly kind: "apiKey"; readonly key: string; readonly name: string; readonly in: Location }
  | { readonly kind: "client"; readonly tokenUrl: string };

/** One way to be let in: all of these schemes, by their indexes in the table. */
export interface Way {
  readonly schemes: readonly number[];
  readonly scopes?: readonly string[] | undefined;
}

export interface Call {
  readonly method: string;
  readonly path: string;
  /** If it is not the table's. */
  readonly server?: string | undefined;
  readonly parameters: readonly Parameter[];
  readonly body?: Body | undefined;
  readonly accept?: string | undefined;
  /** In the order to try them. The last has no schemes if the operation needs none. */
  readonly ways: readonly Way[];
}

export interface Operation {
  readonly id: string;
  readonly description: string;
  /** Of the inport. */
  readonly takes: string;
}

export interface Table {
  /** Missing if the document names no whole address. */
  readonly server: string | undefined;
  readonly schemes: readonly Scheme[];
  /** Every template's. */
  readonly config: JsonSchema;
  readonly operations: readonly Operation[];
  /** A `Call` for each, as deflated JSON in Base64. Loading a module takes time by its size, and needs none of this. */
  readonly calls: string;
}
