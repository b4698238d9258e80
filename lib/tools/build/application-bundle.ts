// Bundles an application's code without reading the drivers that it does not use.
import type { BuildOptions, BuildResult, Metafile } from "esbuild";
import { manifest } from "../root.ts";
import { bundle } from "./bundle.ts";

/**
 * esbuild parses every package that "offhook" can reach before it drops the unused ones, which is most of its time.
 * So our dependencies are left out at first, and one is let in only when the bundle turns out to need it.
 */
export async function bundleApplication(options: BuildOptions): Promise<Metafile> {
  for (let external = Object.keys(manifest().dependencies); ; ) {
    const { metafile } = (await bundle({ ...options, external, metafile: true })) as BuildResult<{
      metafile: true;
    }>;
    const wanted = Object.values(metafile.outputs).flatMap(({ imports }) =>
      imports.map(({ path }) => `${path}/`),
    );
    const unused = external.filter((name) => !wanted.some((path) => path.startsWith(`${name}/`)));
    if (unused.length === external.length) return metafile;
    external = unused;
  }
}
