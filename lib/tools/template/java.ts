// The function that runs Java components. A stack has it only if an application has Java.
import { JVM_OPTIONS } from "../java/jdk.ts";
import { allow } from "./cloudformation.ts";
import { addFunction } from "./functions.ts";
import { componentRunners, functionId, functionOf, grant, invocationArn, type Subject } from "./stack.ts";

export const JAVA_MEMORY_MB = 2048;

export const java: Subject = (stack, inputs) => {
  if (!inputs.built.includes("java.zip")) return;
  const callers = componentRunners(stack);
  addFunction(
    stack,
    "java",
    {
      runtime: "java21",
      handler: "offhook.runtime.Handler::handle",
      timeout: 130,
      memorySize: JAVA_MEMORY_MB,
      provisionedConcurrency: inputs.params.provisionedConcurrency || undefined,
      environment: {
        JAVA_TOOL_OPTIONS: ["-XX:+TieredCompilation", ...JVM_OPTIONS].join(" "),
        CVP_HOME: "/tmp/cvp",
        AUDIUM_HOME: "/tmp/cvp/VXMLServer",
      },
    },
    { runsComponents: true },
  );
  // In the provider's environment or in a shared policy, this would make the function depend on itself.
  const arn = invocationArn(stack, inputs, "java");
  for (const name of callers) functionOf(stack, name).definition.environment.OFFHOOK_JAVA_FUNCTION = arn;
  // The first version with Java must not begin before the worker has the function's name.
  for (const name of [...callers.filter((caller) => caller !== "worker"), "sweep"])
    functionOf(stack, name).definition.dependsOn = [functionId("worker")];
  grant(stack, callers, "java", allow(["lambda:InvokeFunction"], arn));
};
