import { ReflowError } from "#core";
import type { Store } from "./store.js";

/** Each back end's libraries are loaded only if it is used. */
export async function openStore(address: string, mustExist: boolean): Promise<Store> {
  if (/^rediss?:\/\//i.test(address))
    return (await import("./redis/redis-store.js")).RedisStore.open(address);
  const scheme = /^([a-z][a-z\d+.-]+):\/\//i.exec(address)?.[1];
  if (typeof address !== "string" || address === "" || scheme !== undefined) {
    throw new ReflowError(
      "OPTION_INVALID",
      scheme ? `there is no store for ${scheme}://` : "no store is named",
      {
        hint: "give the path of a SQLite file, or a redis:// or rediss:// URL",
      },
    );
  }
  if (/^[\w.-]+:\d{2,5}$/.test(address)) {
    throw new ReflowError("OPTION_INVALID", `the store ${address} looks like a server`, {
      hint: `write redis://${address}, or ./${address} for a file`,
    });
  }
  return (await import("./sqlite/sqlite-store.js")).SqliteStore.open(address, mustExist);
}
