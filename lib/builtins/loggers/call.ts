import { type Logger, logger } from "../../core/flow/components/logger.ts";
import { optionsOf } from "./format.ts";
import { dailyFile, fileText, record, timestamp } from "./record.ts";

/** Writes CVP's call log, which has one line for each visit to an application. */
export const callLogger: Logger = logger({
  name: "CallLog",
  javaClass: "com.audium.logger.global.call.GlobalCallLogger",
  description: "One line for each visit to any application",
  events: ["end"],
  serverWide: true,
  initialize(context) {
    const options = optionsOf(context);
    return {
      log([end], { sessionId, application, startedAt, session }) {
        if (end?.type !== "end") return;
        const at = startedAt.getTime();
        const callId = String(session.get("callid") ?? "NA");
        // CVP's third and fourth columns count the callers on one server, which has no meaning here.
        const columns = [
          callId,
          sessionId,
          "NA",
          "NA",
          application,
          timestamp(at, options),
          end.durationSeconds,
        ];
        return context.write(dailyFile("call_log", at, options), fileText([record(options, ...columns)]));
      },
    };
  },
});
