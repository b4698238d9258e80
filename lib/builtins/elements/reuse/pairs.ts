import { asText, type ElementCall, vxml } from "../../../api.ts";

export const isVariable = (name: string): boolean => vxml.isValid("variable", name);

export const nameOf = (pair: string): string => pair.replace(/=.*/s, "").trim();

/** `name=value` settings. A name alone stands for the session data of that name. */
export const pairsOf = (settings: readonly string[], call: ElementCall): Record<string, string> =>
  Object.fromEntries(
    settings.map((written) => {
      const [, ...rest] = written.split("=");
      const name = nameOf(written);
      return [name, rest.length > 0 ? rest.join("=") : asText(call.session.get(name))];
    }),
  );
