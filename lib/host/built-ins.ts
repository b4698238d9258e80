import * as elements from "../elements/index.ts";
import type { Registrable } from "../flow/component.ts";
import { activityLogger } from "../logging/activity.ts";
import { errorLogger } from "../logging/error.ts";
import { standardAdapter } from "../vxml/adapter.ts";
import { cvpAdapter } from "../vxml/cvp-adapters.ts";

/** The components that every application can name. */
export const builtIns: readonly Registrable[] = [
  ...Object.values(elements).filter((element) => "component" in element),
  activityLogger,
  errorLogger,
  standardAdapter,
  cvpAdapter,
];
