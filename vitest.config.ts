import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/browser/**"],
    // Generous, because some tests start real processes on small machines. No test asserts a duration.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
