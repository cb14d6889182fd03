import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

/** A slow file that began last would keep one processor busy for minutes while the others had nothing to do. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ project }: TestSpecification): number => (project.name === "slow" ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

const shared = {
  setupFiles: ["test/support/setup.ts"],
  testTimeout: 30_000,
  hookTimeout: 600_000,
  // The tests start thousands of processes, and each would first read all the certificates. Only npm needs them.
  env: { NODE_EXTRA_CA_CERTS: "", REFLOW_TEST_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS ?? "" },
};

export default defineConfig({
  test: {
    // The default leaves one processor free, which on a small machine is half of them.
    maxWorkers: availableParallelism(),
    sequence: { sequencer: SlowFirst },
    projects: [
      {
        test: {
          ...shared,
          name: "quick",
          include: ["packages/*/test/**/*.test.ts", "packs/*/test/**/*.test.ts", "test/**/*.test.ts"],
          exclude: ["test/slow/**"],
        },
      },
      { test: { ...shared, name: "slow", include: ["test/slow/**/*.test.ts"], testTimeout: 600_000 } },
    ],
  },
});
