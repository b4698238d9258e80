// Compression dictionaries, by content hash. They are stored, so that no release has to rebuild an earlier release's.
import type { CallState } from "../../core/engine/state.ts";
import type { Flow } from "../../core/flow/graph.ts";
import { cached } from "./cached.ts";
import { type DictionaryText, dictionaryText } from "./dictionary-text.ts";
import { compress, digest, expand } from "./packing.ts";
import type { Key, Table } from "./table.ts";

export interface Dictionary {
  hash: string;
  state: Buffer;
  page: Buffer;
}

/** Shorter than our other hashes, because every call record carries one. */
const HASH_BYTES = 12;

const keyOf = (hash: string): Key => ({ pk: `dictionary#${hash}`, sk: "text" });

export function dictionaryOf({ state, page }: DictionaryText): Dictionary {
  const hash = digest("dictionary", JSON.stringify([state, page])).toString("base64url", 0, HASH_BYTES);
  return { hash, state: Buffer.from(state), page: Buffer.from(page) };
}

export class Dictionaries {
  readonly #table: Table;
  readonly #flowOf: (state: CallState) => Promise<Flow>;
  readonly #byHash = new Map<string, Promise<Dictionary>>();
  readonly #byVersion = new Map<string, Promise<Dictionary>>();

  constructor(table: Table, flowOf: (state: CallState) => Promise<Flow>) {
    this.#table = table;
    this.#flowOf = flowOf;
  }

  /** The dictionary of the call's version, which is in the table by the time that a record can name it. */
  forNewCall(state: CallState): Promise<Dictionary> {
    const { application, flowHash, version, archive } = state;
    return cached(this.#byVersion, JSON.stringify([application, flowHash, version, archive]), async () => {
      const text = dictionaryText(state, await this.#flowOf(state));
      const dictionary = dictionaryOf(text);
      const key = keyOf(dictionary.hash);
      if (!(await this.#table.get(key))) await this.#table.update(key, { set: { bytes: compress(text) } });
      this.#byHash.set(dictionary.hash, Promise.resolve(dictionary));
      return dictionary;
    });
  }

  load(hash: string): Promise<Dictionary> {
    return cached(this.#byHash, hash, async () => {
      const item = await this.#table.get(keyOf(hash));
      if (!item) throw new Error(`the dictionary ${hash} is not in the table`);
      const dictionary = dictionaryOf(expand(item.bytes as Uint8Array));
      if (dictionary.hash !== hash) throw new Error(`the dictionary ${hash} in the table has been altered`);
      return dictionary;
    });
  }
}
