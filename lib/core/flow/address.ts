import type { Template } from "./components/setting.ts";
import { asText } from "./json.ts";

/** Nothing but a scheme and host so far. A value here is where to go, and may bring its own path. */
const AT_ORIGIN = /^(?:[a-z]+:\/\/[^/?#]*)?$/i;

/** Joins a template into a URL. Substituted values are escaped, so they cannot add path segments or parameters. */
export const addressOf = (template: Template): string =>
  template
    .reduce<string>((address, part) => {
      if (typeof part === "string") return (address + part).trimStart();
      return (
        address + (AT_ORIGIN.test(address) ? asText(part.value) : encodeURIComponent(asText(part.value)))
      );
    }, "")
    .trimEnd();
