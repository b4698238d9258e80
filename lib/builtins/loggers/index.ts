export { activityLogger } from "./activity.ts";
export { adminLogger } from "./admin.ts";
export { callLogger } from "./call.ts";
export { debugLogger } from "./debug.ts";
export { errorLogger } from "./error.ts";
export { jsonLogger } from "./json.ts";
