// Recipients and senders. A substituted value can fill in an address, but never add one.
import { asText, type Json, type Template } from "../../../../api.ts";
import { filled, marked } from "../template.ts";

export interface Address {
  name: string;
  address: string;
}

const PART = String.raw`[^\s\p{Cc}@<>(),;:"\\[\]]+`;
const ONE_ADDRESS = new RegExp(`^${PART}@${PART}$`, "u");

export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();

function checked(settingName: string, name: string, written: string): Address[] {
  const address = written.trim();
  if (address === "") return [];
  if (ONE_ADDRESS.test(address)) return [{ name: oneLine(name), address }];
  throw new Error(`setting ${settingName} holds ${JSON.stringify(address)}, which is not one email address`);
}

/** The author may list several, with commas or semicolons, each as `address` or `Name <address>`. */
export function addressesIn(settingName: string, template: Template): Address[] {
  const text = marked(template);
  return (text.source.match(/(?:"[^"]*"|[^,;])+/g) ?? []).flatMap((entry) => {
    const [, name = "", address = entry] = /^\s*"?(.*?)"?\s*<(.*)>\s*$/s.exec(entry) ?? [];
    return checked(settingName, filled(name, text), filled(address, text));
  });
}

/** From a list of addresses, or of a Database element's rows with the address in the first column. */
export function addressesListed(settingName: string, list: Json | undefined): Address[] {
  if (!Array.isArray(list))
    throw new Error(`setting ${settingName} must name session data that holds a list`);
  return list.flatMap((row: Json) =>
    checked(settingName, "", asText(typeof row === "object" && row !== null ? Object.values(row)[0] : row)),
  );
}
