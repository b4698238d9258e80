// The public front door: an HTTP API with its throttle, access log and domain.
import { attribute, ref } from "./cloudformation.ts";
import { isSelfContained } from "./service.ts";
import { functionOf, type Inputs, type Subject } from "./stack.ts";

const ROUTES = [
  "GET /CVP/Server",
  "POST /CVP/Server",
  "GET /CVP/{proxy+}",
  "POST /CVP/{proxy+}",
  "GET /CVP/audio/{proxy+}",
  "HEAD /CVP/audio/{proxy+}",
];

/** Keys and call tokens travel in the query and in headers, so neither those nor the path are logged. */
const ACCESS_LOG = JSON.stringify({
  at: "$context.requestTime",
  requestId: "$context.requestId",
  source: "$context.identity.sourceIp",
  route: "$context.routeKey",
  status: "$context.status",
  ms: "$context.responseLatency",
  bytes: "$context.responseLength",
  error: "$context.error.responseType",
  lambdaRequestId: "$context.integration.requestId",
  lambdaStatus: "$context.integration.integrationStatus",
});

const ownRoutes = ({ own }: Inputs): (string | object)[] =>
  own.functions?.voice?.events?.flatMap(({ httpApi }) => httpApi ?? []) ?? [];

/** A file that has taken Offhook's routes out, or put an authorizer on them, must not get open ones back. */
function takesRoutes(inputs: Inputs): boolean {
  const routes = ownRoutes(inputs);
  if (routes.length === 0) return !isSelfContained(inputs.own);
  return routes.every((route) => typeof route === "string") && routes.includes(ROUTES[0] as string);
}

/** Whether the stack has an HTTP API of its own that leads to `voice`. */
export const hasApi = (inputs: Inputs): boolean =>
  inputs.params.publicApi &&
  inputs.own.provider.httpApi?.id === undefined &&
  (takesRoutes(inputs) || ownRoutes(inputs).length > 0);

const domain: Subject = ({ resources, outputs }, { params }) => {
  resources.ApiDomain = {
    Type: "AWS::ApiGatewayV2::DomainName",
    Properties: {
      DomainName: params.apiDomain,
      DomainNameConfigurations: [
        { CertificateArn: params.apiCertificate, EndpointType: "REGIONAL", SecurityPolicy: "TLS_1_2" },
      ],
    },
  };
  resources.ApiMapping = {
    Type: "AWS::ApiGatewayV2::ApiMapping",
    Properties: { ApiId: ref("HttpApi"), DomainName: ref("ApiDomain"), Stage: ref("HttpApiStage") },
  };
  outputs.ApiDomainTarget = { Value: attribute("ApiDomain", "RegionalDomainName") };
};

export const api: Subject = (stack, inputs) => {
  const { params } = inputs;
  if (params.publicApi && takesRoutes(inputs))
    functionOf(stack, "voice").definition.events.push(...ROUTES.map((httpApi) => ({ httpApi })));
  // Routes in the project's own file stay, so their address is taken away instead.
  if (!params.publicApi && ownRoutes(inputs).length > 0)
    stack.provider.httpApi = { disableDefaultEndpoint: true };
  if (!hasApi(inputs)) return;
  if (params.accessLog) stack.provider.logs = { httpApi: { format: ACCESS_LOG } };
  if (params.apiRate > 0) {
    // A stage may not exceed the burst of its account, which is 5,000 in most regions.
    const ThrottlingBurstLimit = Math.min(params.apiRate, 5000);
    stack.resources.HttpApiStage = {
      Properties: { DefaultRouteSettings: { ThrottlingRateLimit: params.apiRate, ThrottlingBurstLimit } },
    };
  }
  if (params.apiDomain) domain(stack, inputs);
};
