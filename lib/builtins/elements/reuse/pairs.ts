import { type ElementCall, term, vxml } from "../../../api.ts";

export const isVariable = (name: string): boolean => vxml.isValid("variable", name);

export const nameOf = (pair: string): string => pair.replace(/=.*/s, "").trim();

/** Session data as substitution shows it, which for a Java object is not its JSON. Reading it first lets a replay see the read. */
export const sessionText = (call: ElementCall, name: string): string =>
  call.session.get(name) === undefined ? "" : call.substitute(term.session(name));

/** `name=value` settings. A name alone stands for the session data of that name. */
export const pairsOf = (settings: readonly string[], call: ElementCall): Record<string, string> =>
  Object.fromEntries(
    settings.map((written) => {
      const [, ...rest] = written.split("=");
      const name = nameOf(written);
      return [name, rest.length > 0 ? rest.join("=") : sessionText(call, name)];
    }),
  );
