import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { digits, hangUp, restClient, term, vxml } from "../../lib/index.ts";
import { bundle } from "../../lib/tools/build/bundle.ts";
import { folderWith } from "../support/cli.ts";

// A lone import is what lets the bundler drop the most.
test.each(Object.entries({ hangUp, term, vxml, digits, restClient }))(
  "a bundle that imports only %s has it",
  async (name, value) => {
    const outfile = join(folderWith(), "code.cjs");
    await bundle({
      stdin: { contents: `import { ${name} } from "offhook"; export default ${name};`, resolveDir: "." },
      outfile,
    });
    const bundled = createRequire(outfile)(outfile).default;
    expect(Object.keys(bundled).sort()).toEqual(Object.keys(value).sort());
  },
);
