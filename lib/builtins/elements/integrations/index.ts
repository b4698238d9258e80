export { database } from "./database.ts";
export { email } from "./email.ts";
export { restClient } from "./rest-client.ts";
export { setValue } from "./set-value.ts";
export { webService } from "./web-service.ts";
