import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

// A spawned command would otherwise strip the types of its sources and compile them anew.
process.env.NODE_COMPILE_CACHE ??= join(tmpdir(), "node-compile-cache");

// Tests start real servers and processes, which a busy machine makes slow.
const patience = { testTimeout: 60_000, hookTimeout: 60_000 };

// Makes "offhook" resolve to this checkout's sources rather than to a build of them.
const ssr = { resolve: { conditions: ["offhook-source"] } };

// These replace a module, or a global that a module remembers, so each needs a process to itself.
const ISOLATED = [
  "test/aws/stray-work.test.ts",
  "test/builtins/say/languages.test.ts",
  "test/cvp/whole.test.ts",
  "test/tools/build/without-jdk.test.ts",
];

export default defineConfig({
  test: {
    // More than there are cores, as some tests wait for real time limits.
    maxWorkers: availableParallelism() + 2,
    projects: [
      {
        ssr,
        test: {
          name: "product",
          // Files share their imports and the code that V8 has compiled.
          isolate: false,
          // Node loads the library itself, as it does for users. Vitest's rewriting of it is slower and more forgiving.
          server: { deps: { external: [/\/lib\/.*\.ts$/] } },
          include: ["test/**/*.test.ts", "apps/**/*.test.ts"],
          exclude: [
            ...ISOLATED,
            "test/conformance/**",
            "test/cvp/java/**",
            "test/lambda/**",
            "test/tools/console/browser/**",
            "test/builtins/mysql/**",
            "test/tools/package/**",
          ],
          ...patience,
        },
      },
      { ssr, test: { name: "isolated", include: ISOLATED, ...patience } },
      { ssr, test: { name: "browser", include: ["test/tools/console/browser/**/*.test.ts"], ...patience } },
      { ssr, test: { name: "conformance", include: ["test/conformance/*.test.ts"], ...patience } },
      { ssr, test: { name: "java", include: ["test/cvp/java/**/*.test.ts"], ...patience } },
      {
        ssr,
        test: { name: "lambda", include: ["test/lambda/*.test.ts"], ...patience, hookTimeout: 180_000 },
      },
      { ssr, test: { name: "mysql", include: ["test/builtins/mysql/**/*.test.ts"], ...patience } },
      {
        test: {
          name: "package",
          include: ["test/tools/package/**/*.test.ts"],
          testTimeout: 900_000,
          hookTimeout: 300_000,
        },
      },
      { ssr, test: { name: "schema", include: ["test/conformance/schema/**/*.test.ts"], ...patience } },
    ],
  },
});
