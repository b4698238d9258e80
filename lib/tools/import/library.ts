import type { Logger } from "../../core/flow/components/logger.ts";
import type { Registry } from "../../core/flow/components/registry.ts";
import type { Json } from "../../core/flow/json.ts";

/** What an imported application can run with. */
export interface Library {
  /** Built-in components, and those of any `components.ts`. */
  registry: Registry;
  /** All that `offhook` exports. */
  api: Readonly<Record<string, unknown>>;
  /** The shortest configuration that does what the text of a logger's configuration file does. */
  loggerConfig(logger: Logger, text: string): Json | undefined;
}
