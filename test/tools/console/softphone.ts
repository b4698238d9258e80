import { readFileSync } from "node:fs";

/** Each method resolves when the call next waits for a person. */
export async function softphone(dev, application, options = {}) {
  let view = await dev.api("phone", { application, ask: true, ...options });
  const settle = async (after) => {
    for (let seen = after; seen !== undefined; seen = view.status === "working" ? view.revision : undefined)
      view = await dev.api(`phone?id=${view.id}&after=${seen}`);
  };
  const post = (route, body) => dev.api(`phone/${route}?id=${view.id}`, body);
  await settle(-1);
  return {
    post,
    view: () => view,
    at: () => (view.pause ? `${view.pause.reason} ${view.pause.name}` : view.status),
    heard: () => view.lines.flatMap(({ who, text }) => (who === "application" ? text : [])).join(" "),
    send: (step) => post("step", { step }).then(() => settle(view.revision)),
    resume: (action, rest = {}) => post("resume", { action, ...rest }).then(() => settle(view.revision)),
    save: async () => readFileSync((await post("test", {})).file, "utf8"),
  };
}
