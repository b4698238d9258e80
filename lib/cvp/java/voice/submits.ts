// The submits of a Java page. Each becomes an answer, and arrives in Java with just the parameters that it listed.
import type { Upload } from "../../../core/flow/components/component.ts";
import * as vxml from "../../../core/vxml/build.ts";
import type { Action } from "../../../core/vxml/page.ts";
import { REPORTS } from "../../../core/vxml/protocol.ts";

/** `getSubmitURL`, with any parameters that the class has added to it. */
const SERVER = /^(?:\/CVP\/)?Server(?:[?&](.*))?$/s;
/** A page sends the values of all its answers at once, so this one lists the names that count. */
const SENT = "sent";

/** Another name keeps the page's copy of a value from hiding the class's own variable. */
const carrierOf = (name: string, index: number): string =>
  /^\w+$/.test(name) ? `${SENT}_${name}` : `${SENT}${index}`;

/** The query of an address that leads to this server, or nothing for any other address. */
export function serverQuery(address: string): string | undefined {
  const match = SERVER.exec(address.trim());
  return match ? (match[1] ?? "") : undefined;
}

export function answerOf(query: string, names: readonly string[] = []): Action {
  const values = new Map([
    ...[...new URLSearchParams(query)].map(([name, value]) => [name, vxml.literal(value)] as const),
    ...names.map((name) => [name, name] as const),
  ]);
  const own = [...values].filter(([name]) => !REPORTS.includes(name));
  const reports = [...values].filter(([name]) => REPORTS.includes(name));
  return vxml.answer({
    // A variable of the form may hide the page's, as when a class reports a hang-up itself.
    ...Object.fromEntries(reports),
    ...Object.fromEntries(own.map(([name, expr], index) => [carrierOf(name, index), expr])),
    [SENT]: vxml.literal(own.map(([name]) => encodeURIComponent(name)).join(" ")),
  });
}

/** What was sent under the names that the class listed. A browser sends an object as `name.field`. */
export function submitted<Value extends string | Upload>(
  input: Readonly<Record<string, string | undefined>>,
  fields: Readonly<Record<string, Value | undefined>>,
): Record<string, Value> {
  const names = (input[SENT] ?? "").split(" ").filter(Boolean).map(decodeURIComponent);
  return Object.fromEntries(
    names.flatMap((name, index) => {
      const carrier = carrierOf(name, index);
      return Object.entries(fields).flatMap(([key, value]) =>
        value !== undefined && `${key}.`.startsWith(`${carrier}.`)
          ? [[name + key.slice(carrier.length), value]]
          : [],
      );
    }),
  );
}
