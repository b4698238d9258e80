// One POST to a component, and its reply as XML.

import { addressOf } from "../../core/flow/address.ts";
import type { ComponentCall, Context } from "../../core/flow/components/session-api.ts";
import { messageOf } from "../../core/flow/problem.ts";
import { partsOf, type Text } from "../../core/flow/text.ts";
import { decode } from "../xml/decode.ts";
import { parseXml, type Tag } from "../xml/xml.ts";
import { inputsDocument, settingsDocument } from "./request.ts";

const MAX_REPLY_BYTES = 1_000_000;

/** The engine logs an error of this name as `xmlApiError`, and a handler can name it. */
class XmlApiError extends Error {
  override name = "XmlApiError";
}

async function bytesOf(response: Response): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > MAX_REPLY_BYTES) throw new Error(`its reply is larger than ${MAX_REPLY_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Real endpoints print comments and blank lines before their prolog, and call the reply `text/html`. */
function documentOf(bytes: Buffer): Tag {
  const text = decode(bytes);
  const prolog = text.search(/<\?xml\s/);
  const before = text.slice(0, Math.max(0, prolog));
  const onlyComments = before.split("-->").every((piece) => /^\s*(?:<!--|$)/.test(piece));
  return parseXml(prolog > 0 && onlyComments ? before.replace(/[^\n]/g, "") + text.slice(prolog) : text);
}

/** Whatever goes wrong, in the exchange or in `read`, is an XML API error that names the endpoint. */
export async function exchange<Result>(
  uri: Text,
  { call, key, signal }: Context<ComponentCall>,
  extra: Readonly<Record<string, string>>,
  read: (reply: Tag) => Result,
): Promise<Result> {
  const address = addressOf(
    partsOf(uri).map((part) => (typeof part === "string" ? part : { value: call.substitute(part) })),
  );
  try {
    if (!/^https?:\/\//i.test(address)) throw new Error("its address is no http or https URL");
    const url = new URL(address);
    const login =
      url.username && Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString("base64");
    Object.assign(url, { username: "", password: "" });
    const response = await fetch(url, {
      method: "POST",
      signal,
      headers: { "idempotency-key": key, ...(login && { authorization: `Basic ${login}` }) },
      body: new URLSearchParams({
        inputs: await inputsDocument(call),
        settings: settingsDocument(call),
        ...extra,
      }),
    });
    if (!response.ok) {
      await response.body?.cancel();
      throw new Error(`it answered with status ${response.status}`);
    }
    const reply = documentOf(await bytesOf(response));
    return read(reply);
  } catch (error) {
    const cause = error instanceof TypeError && error.cause ? error.cause : error;
    // A password or a query may be secret, and the rest says which endpoint it was.
    const shown = address.replace(/\/\/[^/]*@/, "//").replace(/[?#].*/s, "");
    throw new XmlApiError(
      `the XML API component at ${shown || "an empty address"} failed: ${messageOf(cause)}`,
    );
  }
}
