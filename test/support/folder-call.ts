import { dial } from "../../lib/tools/testing/index.ts";

/** One call to the application in a folder. `said` is its speech up to the first question. */
export async function callFolder(folder, options = {}) {
  const call = await dial(folder, options);
  return Object.assign(call, { said: call.heard.map(({ text }) => text).join(" ") });
}
