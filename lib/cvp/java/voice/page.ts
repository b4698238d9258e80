// The page of one request to a Java voice element: what the class built, joined to that of an element of Cisco's.
import { CARRY_ON } from "../../../core/engine/pages/hold.ts";
import type { Dialog, Form, Properties } from "../../../core/vxml/page.ts";

/** Our elements set properties on their fields, where those of the class's page could not override them. */
function yieldingTo(overrides: Properties, form: Form): Form {
  const items = form.items.map((item) =>
    item.kind === "block" || !item.properties
      ? item
      : {
          ...item,
          properties: Object.fromEntries(
            Object.entries(item.properties).filter(([name]) => !Object.hasOwn(overrides, name)),
          ),
        },
  );
  return { ...form, items };
}

/** With no form from either, the page plays what is queued and comes straight back. */
export function joinDialogs(own: Dialog, builtIn: Dialog | undefined): Dialog {
  const inner = builtIn ?? (own.forms.length > 0 ? { forms: [] } : CARRY_ON);
  return {
    properties: { ...inner.properties, ...own.properties },
    variables: [...(inner.variables ?? []), ...(own.variables ?? [])],
    scripts: inner.scripts,
    links: [...(own.links ?? []), ...(inner.links ?? [])],
    catches: [...(own.catches ?? []), ...(inner.catches ?? [])],
    forms: [...inner.forms.map((form) => yieldingTo(own.properties ?? {}, form)), ...own.forms],
    uploads: inner.uploads || own.uploads,
  };
}

/** Whether the class added anything to its page that would matter while audio plays. */
export const affectsAudio = ({ properties = {}, links = [], catches = [] }: Dialog): boolean =>
  Object.keys(properties).length + links.length + catches.length > 0;
