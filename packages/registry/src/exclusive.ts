import { fileError } from "#bundle/internal";
import { ReflowError } from "#graph";

const WAIT = { retries: 240, factor: 1, minTimeout: 250 };
/** Hashing a large bundle can keep the holder from refreshing its lock for some seconds. */
const STALE_MS = 30_000;

/** Runs `work` while no other process is changing `path`, so that neither loses the other's change. */
export async function exclusively<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  const { lock } = await import("proper-lockfile");
  const options = { realpath: false, stale: STALE_MS, lockfilePath: `${path}.busy` };
  const take = (retries: typeof WAIT | 0) => lock(path, { ...options, retries });
  // The library would also wait and retry on errors that cannot pass, such as a read-only folder.
  const release = await take(0)
    .catch((error: NodeJS.ErrnoException) => (error.code === "ELOCKED" ? take(WAIT) : Promise.reject(error)))
    .catch((cause: NodeJS.ErrnoException) => {
      if (cause.code !== "ELOCKED") throw fileError("write", path, cause);
      throw new ReflowError("FILE_UNWRITABLE", `another process is changing ${path}`, {
        hint: "try again when it is done",
        cause,
      });
    });
  try {
    return await work();
  } finally {
    await release();
  }
}
