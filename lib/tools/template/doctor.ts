// What the admin function needs in order to check the rest of the stack.
import { hasApi } from "./api.ts";
import { allow, arnOf, attribute, joined, ref } from "./cloudformation.ts";
import { functionOf, grant, invocationArn, type Subject } from "./stack.ts";

export const doctor: Subject = (stack, inputs) => {
  const voice = invocationArn(stack, inputs, "voice");
  const sweep = invocationArn(stack, inputs, "sweep");
  const { apiDomain } = inputs.params;
  const origin = apiDomain ? `https://${apiDomain}` : attribute("HttpApi", "ApiEndpoint");
  const hasAddress = hasApi(inputs) && (apiDomain || !inputs.own.provider.httpApi?.disableDefaultEndpoint);
  Object.assign(functionOf(stack, "admin").definition.environment, {
    OFFHOOK_VOICE_FUNCTION: voice,
    OFFHOOK_SWEEP_FUNCTION: sweep,
    OFFHOOK_DEAD_LETTERS_URL: ref("DeadLetters"),
    ...(hasAddress && { OFFHOOK_URL: joined("", origin, "/CVP/Server") }),
  });
  grant(
    stack,
    ["admin"],
    "doctor",
    allow(["lambda:InvokeFunction"], [voice, sweep]),
    allow(["sqs:GetQueueAttributes"], arnOf("DeadLetters")),
  );
};
