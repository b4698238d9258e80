export { type Admin, type ApplicationStatus, adminHandler } from "./admin/handler.ts";
export { builtIns } from "./host/built-ins.ts";
export { type Catalog, type Deployed, folderCatalog } from "./host/catalog.ts";
export { createHost, type Host, type HostOptions } from "./host/host.ts";
export { sweepHandler } from "./sweep/handler.ts";
export { voiceHandler } from "./voice/handler.ts";
export { workerHandler } from "./worker/handler.ts";
