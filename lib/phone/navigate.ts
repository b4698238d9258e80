import { type Context, property, type Target } from "./context.ts";
import type { Loaded } from "./journal.ts";
import { isRecording, recordingFile } from "./recording.ts";
import { badFetch, semantic } from "./signals.ts";
import { milliseconds } from "./step.ts";
import { validateDocument } from "./validate.ts";
import type { Web, WebRequest } from "./web.ts";
import { children, parseXml, resolve, type Tag } from "./xml.ts";

function target(page: Tag, root: Tag | undefined, hash: string): Target {
  const dialogs = children(page, "form", "menu");
  const id = hash.slice(1);
  if (!id) return { page, root, dialog: dialogs[0] };
  const dialog = dialogs.find(({ attributes }) =>
    [attributes.id, encodeURI(attributes.id ?? "")].includes(id),
  );
  if (!dialog) throw badFetch(`${page.url} has no dialog "${id}"`);
  return { page, root, dialog };
}

/** The text of each page, for checkpoints. */
export const sources = new WeakMap<Tag, string>();

export function pageOf({ text, url }: Loaded): Tag {
  const page = parseXml(text, url, "vxml");
  sources.set(page, text);
  return page;
}

async function fetchPage(web: Web, request: WebRequest): Promise<Tag> {
  const page = pageOf(await web.load(request));
  validateDocument(page);
  return page;
}

/** The address that each root was asked for by, which a redirect makes differ from its own. */
export const rootAddresses = new WeakMap<Tag, string>();

/** Fetches a page and, unless it is `loadedRoot`, the page's application root. */
export async function fetchTarget(web: Web, request: WebRequest, loadedRoot?: Tag): Promise<Target> {
  const page = await fetchPage(web, request);
  const { application } = page.attributes;
  if (!application) return target(page, undefined, request.url.hash);
  const url = resolve(application, page);
  url.hash = "";
  const loaded = loadedRoot && (rootAddresses.get(loadedRoot) ?? loadedRoot.url) === url.href;
  const root = loaded ? loadedRoot : await fetchPage(web, { url, timeoutMs: request.timeoutMs });
  if (root.attributes.application) throw semantic(`the root document ${root.url} names a root of its own`);
  rootAddresses.set(root, url.href);
  return target(page, root, request.url.hash);
}

export const fetchTimeout = (context: Context, tag: Tag): number | undefined =>
  milliseconds(tag.attributes.fetchtimeout ?? property(context, "fetchtimeout"));

export function buildRequest(context: Context, tag: Tag, url: URL, names: readonly string[]): WebRequest {
  const { scope } = context;
  const post = tag.attributes.method?.toLowerCase() === "post";
  const multipart = post && tag.attributes.enctype === "multipart/form-data";
  const fields = multipart ? new FormData() : new URLSearchParams();
  for (const name of names) {
    if (multipart) scope.require(name);
    const value = multipart ? scope.value(name) : undefined;
    if (fields instanceof FormData && isRecording(value))
      fields.append(name, recordingFile(value), `${name}.wav`);
    else fields.append(name, scope.variableText(name));
  }
  if (!post && names.length > 0) url.search += `${url.search ? "&" : ""}${fields}`;
  return { url, body: post ? fields : undefined, timeoutMs: fetchTimeout(context, tag) };
}

/** Finds where a goto, link, choice, submit or subdialog leads, sending the variables `names`. */
export async function locate(
  context: Context,
  tag: Tag,
  address: string,
  names: string[] = [],
): Promise<Target> {
  // A link belongs to the document it is written in; a root's catch runs as if copied into the leaf.
  const home =
    ["link", "choice"].includes(tag.name) && tag.url === context.root?.url ? context.root : context.page;
  const { root } = context;
  const sends = tag.name === "submit" || names.length > 0;
  if (address.startsWith("#") && !sends) return target(home, root, address);
  const url = resolve(address, home);
  const request = buildRequest(context, tag, url, names);
  if (tag.name === "subdialog") return fetchTarget(context.web, request);
  if (root && root !== context.page && !sends && url.href.replace(/#.*/, "") === root.url) {
    return target(root, root, url.hash);
  }
  return fetchTarget(context.web, request, root ?? context.page);
}
