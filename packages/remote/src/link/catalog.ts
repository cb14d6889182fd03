import { parseDescriptor, type TemplateDescriptor } from "#core/abi";
import { isRecord } from "#graph/internal";
import { protocolFault } from "../errors.js";

/** What a network says of an actor that it exposes. */
export interface CatalogEntry {
  /** Its id is the name that it is exposed by. */
  readonly descriptor: TemplateDescriptor;
  /** Tells it from what was exposed under that name before. */
  readonly serial: number;
  /** Whether its `in` and `out` can be spelt either way, as a standard template's can. */
  readonly portAliases: boolean;
  /** Whether it is a source that runs until it is stopped. */
  readonly endless: boolean;
  /** If its ports depend on its config, the id of its template, which the peer may have too. */
  readonly portsLike: string | undefined;
  readonly metadata: Readonly<Record<string, unknown>>;
}

export type Catalog = ReadonlyMap<string, CatalogEntry>;

export function readCatalog({ actors }: Record<string, unknown>): Catalog {
  if (!Array.isArray(actors) || !actors.every(isRecord))
    throw protocolFault("a catalog is no list of actors");
  const entries = actors.map(
    ({ descriptor, serial, portAliases, endless, portsLike, metadata }): CatalogEntry => ({
      descriptor: parseDescriptor(descriptor),
      serial: Number(serial ?? 0),
      portAliases: portAliases === true,
      endless: endless === true,
      portsLike: typeof portsLike === "string" ? portsLike : undefined,
      metadata: isRecord(metadata) ? metadata : {},
    }),
  );
  return new Map(entries.map((entry) => [entry.descriptor.id, entry]));
}
