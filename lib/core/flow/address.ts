import type { Template } from "./components/setting.ts";
import { asText } from "./json.ts";

/** Matches an address that has only a scheme and host so far. A value there names the server, so it is not escaped. */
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
