import { createHost, voiceHandler } from "offhook/host";

export const handler = voiceHandler(createHost());
