import { createHost, sweepHandler } from "offhook/host";

export const handler = sweepHandler(createHost());
