// How a call record holds its state and its page. A call keeps the packing that its first turn was stored in.
import { deflateRawSync, deflateSync, inflateRawSync, inflateSync } from "node:zlib";
import type { CallState } from "../../core/engine/state.ts";
import { RecentResults } from "../../core/flow/recent.ts";
import type { Dictionaries, Dictionary } from "./dictionaries.ts";
import { compress, decrypt, encrypt, expand, seal, unseal } from "./packing.ts";
import { readStateText, stateText } from "./state-text.ts";

export interface CallPacking {
  /** The record's `packing` attribute. Packing 1 has none. */
  name: string | undefined;
  packState(state: CallState): Buffer;
  unpackState(bytes: Uint8Array, id: string): CallState;
  sealPage(page: string, token: string, mayHoldSecrets: boolean): Buffer;
  unsealPage(bytes: Uint8Array, token: string): string;
}

/** Packing 1, with no dictionary. */
const PLAIN: CallPacking = {
  name: undefined,
  packState: compress,
  unpackState: expand,
  sealPage: seal,
  unsealPage: unseal,
};

const OPTIONS = { level: 6, memLevel: 6, chunkSize: 2000 };
/** How well a secret compresses says something about it, so such a page's length is rounded up to this. */
const SECRET_PAGE_STEP = 256;

/** Without its token, a page is often one that another caller had. */
const compressedPages = new RecentResults<Buffer>(200);

// The token is taken out before compression, so that the stored length cannot depend on it.
const withoutToken = (page: string, token: string): string =>
  page
    .split(token)
    .map((part) => part.replaceAll("\0", "\0\0"))
    .join("\0t");

const withToken = (text: string, token: string): string =>
  text.replace(/\0([\0t])/g, (_, mark) => (mark === "t" ? token : "\0"));

/** Inflating stops at the end of the data, and so passes over the zeros. */
const padded = (bytes: Buffer): Buffer =>
  Buffer.concat([bytes], Math.ceil(bytes.length / SECRET_PAGE_STEP) * SECRET_PAGE_STEP);

/**
 * Packing 2. Another dictionary cannot open what it packs: zlib's header has a checksum of the state's dictionary, and
 * the page's encryption authenticates the packing's name.
 */
export function packingWith(dictionary: Dictionary): CallPacking {
  const name = `2:${dictionary.hash}`;
  const forState = { ...OPTIONS, dictionary: dictionary.state };
  const forPage = { ...OPTIONS, dictionary: dictionary.page };
  return {
    name,
    packState: (state) => deflateSync(stateText(state), forState),
    unpackState: (bytes, id) =>
      readStateText(inflateSync(bytes, { dictionary: dictionary.state }).toString(), id),
    sealPage(page, token, mayHoldSecrets) {
      const text = withoutToken(page, token);
      const deflate = (): Buffer => deflateRawSync(text, forPage);
      return encrypt(
        mayHoldSecrets ? padded(deflate()) : compressedPages.get(name + text, deflate),
        token,
        name,
      );
    },
    unsealPage: (bytes, token) =>
      withToken(inflateRawSync(decrypt(bytes, token, name), forPage).toString(), token),
  };
}

export async function packingNamed(
  name: string | undefined,
  dictionaries: Dictionaries,
): Promise<CallPacking> {
  if (name === undefined) return PLAIN;
  const [number, hash = ""] = name.split(":");
  if (number === "2") return packingWith(await dictionaries.load(hash));
  throw new Error(`the call is stored in packing ${number}, and this release reads packings 1 and 2`);
}
