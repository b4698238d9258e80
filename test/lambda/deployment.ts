// What CloudFormation would make of a packaged template: its values, and each function with its role's policies.
export const ACCOUNT = "123456789012";
export const REGION = "us-east-1";

export const arnFor = (service, resource) => `arn:aws:${service}:${REGION}:${ACCOUNT}:${resource}`;

const PSEUDO = {
  "AWS::Partition": "aws",
  "AWS::Region": REGION,
  "AWS::AccountId": ACCOUNT,
  "AWS::URLSuffix": "invalid",
};

/** @param physical what `Ref` gives for the resources that exist here, by logical id. */
export function deploymentOf({ Parameters = {}, Conditions = {}, Resources }, physical) {
  const propertiesOf = (id) => Resources[id].Properties;
  const nameOf = (id) => physical[id]?.split("/").at(-1) ?? id.toLowerCase();
  const ARNS = {
    "AWS::DynamoDB::Table": (id) => arnFor("dynamodb", `table/${nameOf(id)}`),
    "AWS::SQS::Queue": (id) => arnFor("sqs", nameOf(id)),
    "AWS::S3::Bucket": (id) => `arn:aws:s3:::${nameOf(id)}`,
    "AWS::Logs::LogGroup": (id) => arnFor("logs", `log-group:${propertiesOf(id).LogGroupName}:*`),
    "AWS::Lambda::Function": (id) => arnFor("lambda", `function:${propertiesOf(id).FunctionName}`),
  };
  const attribute = (id, name) => {
    if (name === "ApiEndpoint") return physical[id];
    if (name !== "Arn") throw new Error(`the attribute ${name} of ${id} is not modelled`);
    return ARNS[Resources[id].Type](id);
  };
  const reference = (id) => {
    if (id in PSEUDO) return PSEUDO[id];
    if (id in Parameters) return Parameters[id].Default;
    const { Type, Properties } = Resources[id];
    if (Type === "AWS::Lambda::Alias")
      return `${attribute(Properties.FunctionName.Ref, "Arn")}:${Properties.Name}`;
    return physical[id] ?? (Type === "AWS::Lambda::Function" ? Properties.FunctionName : nameOf(id));
  };
  const INTRINSICS = {
    Ref: reference,
    "Fn::GetAtt": ([id, name]) => attribute(id, name),
    "Fn::Join": ([separator, parts]) => resolve(parts).join(separator),
    "Fn::Sub": (text) => text.replace(/\$\{(.*?)}/g, (_, id) => reference(id)),
    "Fn::If": ([condition, yes, no]) => resolve(resolve(Conditions[condition]) ? yes : no),
    "Fn::Not": ([value]) => !resolve(value),
    "Fn::Equals": ([one, other]) => resolve(one) === resolve(other),
  };
  function resolve(value) {
    if (Array.isArray(value)) return value.map(resolve);
    if (typeof value !== "object") return value;
    const entries = Object.entries(value);
    if (entries.length === 1 && entries[0][0] in INTRINSICS) return INTRINSICS[entries[0][0]](entries[0][1]);
    return Object.fromEntries(entries.map(([key, inner]) => [key, resolve(inner)]));
  }

  const ofType = (type) => Object.keys(Resources).filter((id) => Resources[id].Type === type);
  function functionOf(id) {
    const { Role, Environment, Code, Handler, Runtime, Timeout, MemorySize, FunctionName, VpcConfig } =
      propertiesOf(id);
    const role = Role["Fn::GetAtt"][0];
    const { ManagedPolicyArns, Policies } = propertiesOf(role);
    const policies = [...ManagedPolicyArns.map(({ Ref }) => propertiesOf(Ref)), ...Policies];
    return {
      name: FunctionName.split("-").at(-1),
      fullName: FunctionName,
      arn: attribute(id, "Arn"),
      zip: Code.S3Key.split("/").at(-1),
      handler: Handler,
      runtime: Runtime,
      timeoutMs: Timeout * 1000,
      memoryMb: MemorySize,
      inVpc: VpcConfig !== undefined,
      env: resolve(Environment.Variables),
      role,
      policies: policies.map(({ PolicyDocument }) => resolve(PolicyDocument)),
    };
  }
  return {
    functions: Object.fromEntries(
      ofType("AWS::Lambda::Function")
        .map(functionOf)
        .map((one) => [one.name, one]),
    ),
    /** The resolved properties of every resource of a type. */
    all: (type) => ofType(type).map((id) => resolve(propertiesOf(id))),
    resolve,
  };
}
