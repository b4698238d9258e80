import * as elements from "../../builtins/elements/index.ts";
import * as loggers from "../../builtins/loggers/index.ts";
import { builtInSayTypes } from "../../builtins/say/index.ts";
import type { Registrable } from "../../core/flow/components/component.ts";
import { builtInAdapters } from "../../core/vxml/adapters/index.ts";
import { xmlApi } from "../../cvp/xml-api/index.ts";

/** The components that every application can name. */
export const builtIns: readonly Registrable[] = [
  ...Object.values(elements).filter((element) => "component" in element),
  ...builtInSayTypes,
  ...builtInAdapters,
  ...Object.values(loggers),
  xmlApi,
];
