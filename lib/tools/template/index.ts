// The AWS stack, as a pure function of a project's params, its own `serverless.yml` and what the build wrote.

import { alarms } from "./alarms.ts";
import { api } from "./api.ts";
import { artifacts } from "./artifacts.ts";
import { balancer } from "./balancer.ts";
import { dashboard } from "./dashboard.ts";
import { doctor } from "./doctor.ts";
import { functions } from "./functions.ts";
import { java } from "./java.ts";
import { merged } from "./merge.ts";
import { network } from "./network.ts";
import { type Params, readParams } from "./params.ts";
import { conflictsOf } from "./review.ts";
import { roles } from "./roles.ts";
import { secrets } from "./secrets.ts";
import { isSelfContained, type Service } from "./service.ts";
import type { Inputs, Stack, Subject } from "./stack.ts";
import { store } from "./store.ts";
import { twilio } from "./twilio.ts";

export { artifactPrefix, bucketSettings } from "./artifacts.ts";
export { givenParams } from "./params.ts";
export { accessFault } from "./review.ts";

/** Each sees what those before it added: functions come before `java`, and grants before `roles`. */
const SUBJECTS: Subject[] = [
  functions,
  twilio,
  java,
  store,
  artifacts,
  secrets,
  api,
  balancer,
  doctor,
  network,
  roles,
  alarms,
  dashboard,
];

export interface Project extends Omit<Inputs, "params"> {
  /** As written, with the project's own among them. */
  params: Record<string, unknown>;
}

/** The whole service. Throws if a param is faulty. */
export function completeService(project: Project): {
  service: Required<Service>;
  params: Params;
  warnings: string[];
} {
  const { own } = project;
  const { params, faults, warnings } = readParams(project.params, own);
  // A self-contained file deployed before params were checked, and may use their names for its own ends.
  if (faults.length > 0 && !isSelfContained(own))
    throw new Error(faults.map((fault) => `serverless.yml: ${fault}`).join("\n"));
  const inputs = { ...project, params };
  const stack: Stack = { provider: { environment: {} }, functions: {}, resources: {}, outputs: {} };
  for (const subject of SUBJECTS) subject(stack, inputs);
  return {
    // The copy shares no object with a constant, and has no undefined in it.
    service: merged(JSON.parse(JSON.stringify(stack)), own),
    params,
    warnings: [...faults, ...warnings, ...conflictsOf(stack, inputs)].map(
      (line) => `serverless.yml: ${line}`,
    ),
  };
}
