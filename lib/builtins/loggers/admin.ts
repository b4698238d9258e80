import { type Logger, logger } from "../../core/flow/components/logger.ts";
import { optionsOf } from "./format.ts";
import { dailyFile, fileText, record, timestamp } from "./record.ts";

/** Writes CVP's admin log, which records deployments and operators' commands. */
export const adminLogger: Logger = logger({
  name: "AdminLog",
  description: "Deployments, suspensions and releases, with their results",
  events: [],
  initialize(context) {
    const options = optionsOf(context);
    return {
      log() {},
      admin: ({ at, operation, result, errors }) =>
        context.write(
          dailyFile("admin_log", at, options),
          fileText([record(options, timestamp(at, options), operation, result, ...errors)]),
        ),
    };
  },
});
