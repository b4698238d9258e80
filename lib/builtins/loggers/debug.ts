import { type Logger, logger } from "../../core/flow/components/logger.ts";
import { optionsOf } from "./format.ts";
import { fileText, oneLine, timestamp } from "./record.ts";

/** Writes each request's parameters and the page that answered it, in a file for each call. */
export const debugLogger: Logger = logger({
  name: "DebugLog",
  javaClass: "com.audium.logger.application.debug.ApplicationDebugLogger",
  description: "Each request and the page that answered it, a file for each call",
  events: ["request"],
  eachTurn: true,
  initialize(context) {
    const options = optionsOf(context);
    return {
      log(events, { sessionId }) {
        const lines = events
          .filter((event) => event.type === "request")
          .flatMap(({ at, parameters, page }) => [
            `------- Request at ${timestamp(at, options)} in ${sessionId}`,
            ...parameters.map(([name, value]) => `  ${oneLine(`${name}=${value}`)}`),
            "------- Response",
            `  ${oneLine(page)}`,
          ]);
        return context.write(`debug_${sessionId}.txt`, fileText(lines));
      },
    };
  },
});
