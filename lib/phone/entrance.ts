// A page as a checkpoint keeps it, and back.
import type { Target } from "./context.ts";
import type { Entrance, Loaded } from "./journal.ts";
import { pageOf, rootAddresses, sources } from "./navigate.ts";
import { children, type Tag } from "./xml.ts";

const dialogsOf = (page: Tag): Tag[] => children(page, "form", "menu");
const loadedAs = (page: Tag): Loaded => ({ text: sources.get(page) as string, url: page.url });

export const entranceAt = ({ page, root, dialog }: Target): Pick<Entrance, "page" | "root" | "dialog"> => ({
  page: loadedAs(page),
  root: root && { ...loadedAs(root), address: rootAddresses.get(root) ?? root.url },
  dialog: dialog ? dialogsOf(page).indexOf(dialog) : -1,
});

export function targetAt(entrance: Entrance): Target {
  const page = pageOf(entrance.page);
  // Only a root document is without a root of its own while one is loaded.
  const root = entrance.root && (page.attributes.application ? pageOf(entrance.root) : page);
  if (root && entrance.root) rootAddresses.set(root, entrance.root.address);
  return { page, root, dialog: dialogsOf(page)[entrance.dialog] };
}
