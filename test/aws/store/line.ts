// The application whose records are kept in format-1.json.
import { action, flow, hangUp, play, say, term } from "../../../lib/index.ts";
import { always, ask } from "../../support/server.ts";

export const line = (farewell) =>
  flow({
    count: action(async ({ call }) =>
      call.session.set("caller", await call.applicationData.increment("callers")),
    ),
    first: ask("First?"),
    second: ask("Second?"),
    bye: play(say`${farewell} ${term.session("caller")}: ${term.element("first")} ${term.element("second")}`),
  }).wire("count", {
    count: { done: "first" },
    first: always("second"),
    second: always("bye"),
    bye: { done: hangUp },
  });
