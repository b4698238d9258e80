import { operation } from "../operate.ts";

export const run = operation([1, 2], (admin, application, element) =>
  admin("reopen", { application, element }),
);
