import { defineConfig } from "vitest/config";

const POSTGRES_ONLY = ["test/faults/cluster.test.ts", "test/db/plans.test.ts"];

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/browser/**", ...(process.env.TEST_DATABASE_URL ? [] : POSTGRES_ONLY)],
    // Generous, because some tests start real processes on small machines. No test asserts a duration.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
