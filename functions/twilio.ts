import { createHost } from "offhook/host";
import { twilioHandler } from "offhook/twilio";

export const handler = twilioHandler(createHost());
