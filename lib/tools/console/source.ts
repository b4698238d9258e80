// Where a console gets what it shows.

import type { Admin } from "../../aws/admin/handler.ts";
import type { Catalog } from "../../aws/index.ts";
import type { Flow } from "../../core/flow/graph.ts";
import type { Problem } from "../../core/flow/problem.ts";
import type { Stack } from "../stack/index.ts";
import type { AppListing } from "./protocol.ts";

export interface Shown {
  flow: Flow | undefined;
  problems: readonly (Problem & { remedy?: string })[];
  /** Where each component is written, by the name that the flow uses. */
  places?: ReadonlyMap<string, string>;
}

export interface Local {
  stack: Stack;
  catalog: Catalog;
  appsDir: string;
  dataDir: string;
  /** Has work done while the stack can still serve it. */
  beforeStop(work: () => Promise<unknown>): void;
}

export interface Source {
  /** Which stack this is, for people. */
  title: string;
  admin: Admin;
  list(): Promise<AppListing[]>;
  show(application: string): Promise<Shown>;
  /** Only a stack in this process has a softphone. */
  local?: Local;
}

/** A stack that is known only through its admin function. */
export const remoteSource = (title: string, admin: Admin): Source => ({
  title,
  admin,
  list: async () =>
    (await admin("status", {})).flatMap(({ name, version }) =>
      version === undefined ? [] : { name, revision: version, served: true, refusal: [] },
    ),
  show: async (application) => ({ flow: await admin("flow", { application }), problems: [] }),
});
