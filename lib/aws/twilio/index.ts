// `offhook/twilio`. It stands apart from `offhook/host`, so that no other function's bundle has the phone in it.
export { twilioHandler } from "./handler.ts";
