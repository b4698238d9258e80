// The few shapes of CloudFormation and IAM that the stack is written in.

/** A call of an intrinsic function, such as `{ Ref: "Table" }`. */
export type Intrinsic = Record<string, unknown>;
export type Value = string | Intrinsic;

export interface Resource {
  /** Absent where this only adds to a resource that Serverless makes. */
  Type?: string;
  Condition?: string;
  DependsOn?: string;
  DeletionPolicy?: "Retain";
  UpdateReplacePolicy?: "Retain";
  Properties?: Record<string, unknown>;
}

export interface Statement {
  Effect: "Allow" | "Deny";
  Action: string[];
  Resource: Value | Value[];
  Condition?: Record<string, Record<string, Value>>;
}

export interface PolicyDocument {
  Version: "2012-10-17";
  Statement: Statement[];
}

export const ref = (id: string): Intrinsic => ({ Ref: id });
export const attribute = (id: string, name: string): Intrinsic => ({ "Fn::GetAtt": [id, name] });
export const arnOf = (id: string): Intrinsic => attribute(id, "Arn");
export const joined = (separator: string, ...parts: Value[]): Intrinsic => ({
  "Fn::Join": [separator, parts],
});

/** The ARN of something in the stack's own account and region, which makes no dependency on it. */
export const localArn = (service: string, resource: string): Intrinsic => ({
  "Fn::Sub": `arn:\${AWS::Partition}:${service}:\${AWS::Region}:\${AWS::AccountId}:${resource}`,
});

export const allow = (Action: string[], Resource: Value | Value[]): Statement => ({
  Effect: "Allow",
  Action,
  Resource,
});

export const policyDocument = (Statement: Statement[]): PolicyDocument => ({
  Version: "2012-10-17",
  Statement,
});

export const managedPolicy = (...statements: Statement[]): Resource => ({
  Type: "AWS::IAM::ManagedPolicy",
  Properties: { PolicyDocument: policyDocument(statements) },
});
