import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, type BuildResult, build, type Plugin } from "esbuild";
import { ROOT } from "../root.ts";

/** Packages' ES module sources are preferred, as more can be dropped from them. */
export const bundle = (options: BuildOptions): Promise<BuildResult> =>
  build({
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    mainFields: ["module", "main"],
    logLevel: "silent",
    alias: {
      offhook: join(ROOT, "lib/index.ts"),
      "offhook/host": join(ROOT, "lib/aws/index.ts"),
      "offhook/twilio": join(ROOT, "lib/aws/twilio/index.ts"),
    },
    ...options,
  });

/** Every function has the same, so it is bundled once. */
let s3Bundle: Promise<BuildResult> | undefined;

/** The S3 client gets its own copy of the SDK's core. Sharing would put the parts that only it uses in every cold start. */
const withSeparateS3: Plugin = {
  name: "separate-s3",
  setup: ({ onLoad }) =>
    onLoad({ filter: /[/\\]lib[/\\]aws[/\\]artifacts[/\\]bucket\.ts$/ }, async ({ path }) => {
      s3Bundle ??= bundle({ entryPoints: [path], format: "esm", write: false });
      return { contents: (await s3Bundle).outputFiles?.[0]?.text };
    }),
};

/** CommonJS packages in an ES module still expect these. */
const AS_COMMON_JS = {
  banner: {
    js: 'import{createRequire as requireFrom}from"node:module";const require=requireFrom(import.meta.url);',
  },
  define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename" },
};

/**
 * A Lambda function, as `index.js` in `folder`. What is imported on demand gets a file of its own, which a cold start need
 * not parse; only ES modules can be split so. Names are kept, for stack traces.
 */
export async function bundleFunction(entry: string, folder: string): Promise<void> {
  await bundle({
    entryPoints: { index: entry },
    outdir: folder,
    chunkNames: "chunks/[name]-[hash]",
    format: "esm",
    splitting: true,
    ...AS_COMMON_JS,
    minifyWhitespace: true,
    plugins: [withSeparateS3],
  });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
}
