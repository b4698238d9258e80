// Where the functions find other versions' code, and audio: in Serverless's bucket, which exists before the stack updates.
import { allow, joined, ref, type Statement, type Value } from "./cloudformation.ts";
import type { BucketSettings, Provider } from "./service.ts";
import { grant, type Inputs, type Subject } from "./stack.ts";

/**
 * Beside Serverless's own folders for the stage. Its clean-up of old deployments takes only those named by a time, and
 * `serverless remove` takes everything.
 */
export const artifactPrefix = ({ service, stage, own }: Pick<Inputs, "service" | "stage" | "own">): string =>
  `${own.provider.deploymentPrefix ?? "serverless"}/${service}/${stage}/offhook`;

/** Serverless moves an object from `deploymentBucket` to `deploymentBucketObject` as it starts. */
export function bucketSettings({ deploymentBucket, deploymentBucketObject }: Provider): BucketSettings {
  const given = typeof deploymentBucket === "string" ? { name: deploymentBucket } : deploymentBucket;
  return { ...deploymentBucketObject, ...given };
}

const s3Arn = (bucket: Value, rest: string): Value =>
  joined("", "arn:", ref("AWS::Partition"), ":s3:::", bucket, rest);

/** The key may be named by an alias, which a policy cannot name, so the grant is bound to the bucket instead. */
const decrypting = (bucket: Value): Statement => ({
  ...allow(["kms:Decrypt"], "*"),
  Condition: {
    StringLike: { "kms:ViaService": "s3.*", "kms:EncryptionContext:aws:s3:arn": s3Arn(bucket, "*") },
  },
});

export const artifacts: Subject = (stack, inputs) => {
  const { mediaServer } = inputs.params;
  const { name, sseKMSKeyId } = bucketSettings(inputs.own.provider);
  const bucket = name ?? ref("ServerlessDeploymentBucket");
  const prefix = artifactPrefix(inputs);
  Object.assign(stack.provider.environment, {
    OFFHOOK_CODE_BUCKET: bucket,
    OFFHOOK_CODE_PREFIX: prefix,
    ...(mediaServer && { OFFHOOK_MEDIA_SERVER: mediaServer }),
  });
  const objects = s3Arn(bucket, `/${prefix}/*`);
  grant(
    stack,
    Object.keys(stack.functions),
    "artifacts",
    allow(["s3:GetObject"], objects),
    // What is there gets run, so no permission that a project gives its components may reach it.
    { Effect: "Deny", Action: ["s3:Put*", "s3:Delete*", "s3:Replicate*"], Resource: objects },
    ...(sseKMSKeyId ? [decrypting(bucket)] : []),
  );
};
