// From Java classes and URIs to the names of components.
import type { LoggerInstance, Source } from "../../core/flow/graph.ts";
import { compact } from "./place.ts";
import type { Substitute } from "./substitution.ts";

/** The class behind a remote address, `remote://…?classurl=` or `http://…?classurl=`, or the name as it stands. */
export function classOf(written: string): string {
  const name = written.trim();
  return /^(?:remote|https?):\/\/.*?[?&]classurl=([^&#]+)/i.exec(name)?.[1]?.trim() ?? name;
}

export function sourceOf(written: string, isUri: boolean, substitute: Substitute): Source {
  const name = classOf(written);
  const local = name === written.trim();
  const text = substitute(name);
  if (/^https?:\/\//i.test(name) || (isUri && local)) return { uri: text };
  return typeof text === "string" ? name : { className: text, written: name };
}

export const isSubdialogReturn = (source: Source): boolean =>
  typeof source === "string" && /^com\.audium\..*SubdialogReturnElement$/.test(source);

const SAY_TYPES = new Map([
  ["Digit", "digits"],
  ["SocialSecurity", "ssn"],
  ["CreditCard", "creditCard"],
  ...["Number", "Currency", "Phone", "State", "String", "File", "Date", "Time", "Literal"].map(
    (suffix) => [suffix, suffix.toLowerCase()] as const,
  ),
]);

/** The Studio name of a built-in Say It Smart class. Other classes keep their own. */
export function sayTypeOf(written: string): string {
  const name = classOf(written);
  const suffix = /^com\.audium\.sayitsmart\.plug-?ins\.AudiumSayItSmart(\w+)$/.exec(name)?.[1];
  return SAY_TYPES.get(suffix ?? "") ?? name;
}

const LOGGERS = new Map([
  ["com.audium.logger.application.activity.ActivityLogger", "ActivityLog"],
  ["com.audium.logger.application.error.ApplicationErrorLogger", "ErrorLog"],
  ["com.audium.logger.application.admin.ApplicationAdminLogger", "AdminLog"],
]);

export function loggerOf(name: string | undefined, written = "", config?: string): LoggerInstance {
  const component = LOGGERS.get(classOf(written)) ?? classOf(written);
  return compact({ name: name ?? component, component, config: config?.trim() || undefined });
}
