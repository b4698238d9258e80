// The embedded table and queue, in a process of their own so that no handler pays for them.
import { startServices } from "../lib/tools/stack/services.ts";

process.on("disconnect", () => process.exit());
process.send?.((await startServices(undefined)).env);
