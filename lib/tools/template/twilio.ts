// The function that Twilio calls. A stack has it only with the param `twilioToken`.
import { addFunction, TIMEOUTS } from "./functions.ts";
import type { Subject } from "./stack.ts";

const ROUTES = ["POST /twilio", "POST /twilio/status"];
/** Where Twilio fetches audio from when the voice function serves only the allowed addresses. */
const AUDIO_ROUTE = "GET /twilio/audio/{proxy+}";

export const twilio: Subject = (stack, { params, own }) => {
  if (!params.twilioToken) return;
  const isGuarded = params.allow.length > 0 || own.provider.environment?.OFFHOOK_ALLOW !== undefined;
  const voice = own.functions?.voice;
  addFunction(
    stack,
    "twilio",
    {
      timeout: TIMEOUTS.voice,
      provisionedConcurrency: params.provisionedConcurrency || undefined,
      // It runs the same components as `voice`, so it needs whatever a project has given that.
      memorySize: voice?.memorySize,
      vpc: voice?.vpc,
      environment: {
        ...voice?.environment,
        OFFHOOK_TWILIO_TOKEN: params.twilioToken,
        ...(params.twilioUrl && { OFFHOOK_TWILIO_URL: params.twilioUrl }),
      },
      events: [...ROUTES, ...(isGuarded ? [AUDIO_ROUTE] : [])].map((httpApi) => ({ httpApi })),
    },
    { runsComponents: true, managedPolicies: ["Store"] },
  );
};
