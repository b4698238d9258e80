// The private front door: an internal load balancer on VXML Server's own ports.
import { attribute, localArn, type Resource, ref } from "./cloudformation.ts";
import { invocationArn, type Subject } from "./stack.ts";

const HTTP_PORT = 7000;
const HTTPS_PORT = 7443;

const listener = (properties: object): Resource => ({
  Type: "AWS::ElasticLoadBalancingV2::Listener",
  Properties: {
    LoadBalancerArn: ref("Balancer"),
    DefaultActions: [{ Type: "forward", TargetGroupArn: ref("BalancerTarget") }],
    ...properties,
  },
});

export const balancer: Subject = (stack, inputs) => {
  const { balancerVpc, balancerSubnets, balancerClients, balancerCertificate } = inputs.params;
  // A load balancer passes on 1 MB at most, base64 included.
  stack.provider.environment.OFFHOOK_MAX_UPLOAD_BYTES = balancerVpc ? "700000" : "4400000";
  if (!balancerVpc) return;
  const { resources } = stack;
  const voice = invocationArn(stack, inputs, "voice");
  const ports = balancerCertificate ? [HTTP_PORT, HTTPS_PORT] : [HTTP_PORT];
  resources.BalancerGroup = {
    Type: "AWS::EC2::SecurityGroup",
    Properties: {
      GroupDescription: "Gateways that may reach Offhook",
      VpcId: balancerVpc,
      SecurityGroupIngress: ports.flatMap((port) =>
        balancerClients.map((CidrIp) => ({ IpProtocol: "tcp", FromPort: port, ToPort: port, CidrIp })),
      ),
    },
  };
  resources.Balancer = {
    Type: "AWS::ElasticLoadBalancingV2::LoadBalancer",
    Properties: {
      Scheme: "internal",
      Subnets: balancerSubnets,
      SecurityGroups: [ref("BalancerGroup")],
      // The access check believes the last address of this header, so the balancer must add one.
      LoadBalancerAttributes: [{ Key: "routing.http.xff_header_processing.mode", Value: "append" }],
    },
  };
  resources.BalancerPermission = {
    Type: "AWS::Lambda::Permission",
    Properties: {
      Action: "lambda:InvokeFunction",
      FunctionName: voice,
      Principal: "elasticloadbalancing.amazonaws.com",
      // The target group cannot be named: it needs this permission before it can exist.
      SourceArn: localArn("elasticloadbalancing", "targetgroup/*"),
    },
  };
  resources.BalancerTarget = {
    Type: "AWS::ElasticLoadBalancingV2::TargetGroup",
    DependsOn: "BalancerPermission",
    Properties: {
      TargetType: "lambda",
      Targets: [{ Id: voice }],
      TargetGroupAttributes: [{ Key: "lambda.multi_value_headers.enabled", Value: "true" }],
    },
  };
  resources.BalancerListener = listener({ Protocol: "HTTP", Port: HTTP_PORT });
  if (balancerCertificate)
    resources.BalancerSecureListener = listener({
      Protocol: "HTTPS",
      Port: HTTPS_PORT,
      Certificates: [{ CertificateArn: balancerCertificate }],
      SslPolicy: "ELBSecurityPolicy-TLS13-1-2-2021-06",
    });
  stack.outputs.BalancerHost = { Value: attribute("Balancer", "DNSName") };
};
