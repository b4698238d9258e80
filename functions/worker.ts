import { createHost, workerHandler } from "offhook/host";

export const handler = workerHandler(createHost());
