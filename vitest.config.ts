import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const shared = { setupFiles: ["test/support/setup.ts"], testTimeout: 30_000, hookTimeout: 600_000 };

export default defineConfig({
  test: {
    // The default leaves one processor free, which on a small machine is half of them.
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          ...shared,
          name: "quick",
          // These tests start hundreds of processes, and each would first read all the certificates.
          env: { NODE_EXTRA_CA_CERTS: "" },
          include: ["packages/*/test/**/*.test.ts", "packs/*/test/**/*.test.ts", "test/**/*.test.ts"],
          exclude: ["test/slow/**"],
        },
      },
      { test: { ...shared, name: "slow", include: ["test/slow/**/*.test.ts"], testTimeout: 600_000 } },
    ],
  },
});
