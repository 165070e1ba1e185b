import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Only PostgreSQL serves several processes.
    exclude: ["test/browser/**", ...(process.env.TEST_DATABASE_URL ? [] : ["test/faults/cluster.test.ts"])],
    // Generous, because some tests start real processes on small machines. No test asserts a duration.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
