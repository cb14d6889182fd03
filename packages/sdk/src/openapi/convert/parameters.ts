import type { Location, Parameter, Spelling } from "../table.js";
import { type Documents, listOr, type Node, recordOr, textOr } from "./documents.js";

const LOCATIONS: readonly unknown[] = ["path", "query", "header", "cookie"];
const DELIMITERS = new Map<unknown, string>([
  ["spaceDelimited", " "],
  ["ssv", " "],
  ["pipeDelimited", "|"],
  ["pipes", "|"],
  ["tsv", "\t"],
]);
/** `fetch` sets these itself. */
const OWN_HEADERS = /^(host|content-length|connection|transfer-encoding|expect)$/i;
/** OpenAPI describes these elsewhere, so a document cannot demand them as parameters. */
const DESCRIBED_HEADERS = /^(accept|content-type)$/i;

/** Those of the path's item and of the operation, which outrank them. */
export function declaredParameters(documents: Documents, item: Node, operation: Node): Node[] {
  const all = [...listOr(item.parameters), ...listOr(operation.parameters)].map((each) =>
    documents.follow(each),
  );
  return [...new Map(all.map((each) => [`${each.in} ${each.name}`, each])).values()];
}

/** Of a parameter, or of a field of a form. */
export function spellingOf(described: Node, place: unknown, isSwagger: boolean): Spelling {
  const usual = place === "path" || place === "header" ? "simple" : "form";
  if (isSwagger) {
    const { collectionFormat } = described;
    return {
      style: usual,
      explode: collectionFormat === "multi",
      delimiter: DELIMITERS.get(collectionFormat),
    };
  }
  if (Object.keys(recordOr(described.content)).some((type) => /json/i.test(type)))
    return { style: "json", explode: false };
  const { style = usual } = described;
  const fitting = place === "path" ? ["label", "matrix"] : usual === "form" ? ["deepObject"] : [];
  return {
    style: fitting.includes(textOr(style)) ? (style as Spelling["style"]) : usual,
    explode: typeof described.explode === "boolean" ? described.explode : style === "form",
    delimiter: DELIMITERS.get(style),
    reserved: described.allowReserved === true || undefined,
  };
}

/** As in Slack's document. A field that is only called `token` may be any other. */
export const isToken = ({ description }: Node): boolean =>
  /^auth(entication)? token\b/i.test(textOr(description));

function fallbackOf(documents: Documents, described: Node): unknown {
  const schema = described.schema === undefined ? described : documents.follow(described.schema);
  const [only, ...others] = listOr(schema.enum);
  return schema.default ?? schema.const ?? (others.length === 0 ? only : undefined);
}

/** Google's documents have lost the mark on a resource's name, which stands right after the version. */
const isResourceName = ({ root }: Documents, path: string, name: string): boolean =>
  textOr(recordOr(listOr(root.servers)[0]).url).includes(".googleapis.com") &&
  path.split(`/{${name}}`)[0]?.match(/\/v\d\w*$/) != null;

/** The path decides which of its parameters there are, since documents often leave one out or over. */
function pathParameters(
  documents: Documents,
  path: string,
  declared: readonly Node[],
  isSwagger: boolean,
): Parameter[] {
  const names = new Set([...path.matchAll(/\{([^{}]+)\}/g)].map(([, name]) => name as string));
  return [...names].map((written) => {
    const name = written.replace(/^\+|\+$/, "");
    const described = declared.find((each) => each.in === "path" && each.name === name) ?? {};
    const hasSlashes =
      name !== written ||
      isResourceName(documents, path, name) ||
      described["x-multi-segment"] === true ||
      described["x-ms-skip-url-encoding"] === true;
    const spelling = spellingOf(described, "path", isSwagger);
    return { name, in: "path", required: true, ...spelling, reserved: hasSlashes || spelling.reserved };
  });
}

export function parametersOf(
  documents: Documents,
  path: string,
  declared: readonly Node[],
  isSwagger: boolean,
): Parameter[] {
  const others = declared.flatMap((each): Parameter[] => {
    const [name, place] = [
      typeof each.name === "number" ? String(each.name) : textOr(each.name),
      each.in as Location,
    ];
    const isHeader = place === "header";
    if (name === "" || place === "path" || !LOCATIONS.includes(place) || (isHeader && OWN_HEADERS.test(name)))
      return [];
    const required = each.required === true && !(isHeader && DESCRIBED_HEADERS.test(name));
    const more = required
      ? { fallback: fallbackOf(documents, each), isToken: isToken(each) || undefined }
      : {};
    return [{ name, in: place, required, ...more, ...spellingOf(each, place, isSwagger) }];
  });
  return [...pathParameters(documents, path, declared, isSwagger), ...others];
}
