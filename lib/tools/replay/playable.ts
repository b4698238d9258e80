import type { AudioItem } from "../../core/flow/audio.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { ElementCall } from "../../core/flow/components/session-api.ts";
import type { ElementConfig } from "../../core/flow/graph.ts";
import { readsUnknown } from "./unknown.ts";

const PLACEHOLDER: AudioItem = { kind: "static", speech: ["unknown"] };

/** Audio is not compared, so what cannot be said in a replay must not fail the element. */
export function playable(call: ElementCall, config: ElementConfig, registry: Registry): ElementConfig {
  const canSay = (item: AudioItem): boolean =>
    !readsUnknown(call, item) &&
    (item.kind !== "smart" || registry.sayTypes(item.type).some(({ unported }) => !unported));
  return {
    ...config,
    audio: config.audio.map((group) => ({
      ...group,
      items: group.items.map((item) => (canSay(item) ? item : PLACEHOLDER)),
    })),
    properties: readsUnknown(call, config.properties ?? {}) ? undefined : config.properties,
  };
}
