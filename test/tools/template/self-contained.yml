service: offhook

plugins:
  - ./lib/cli/serverless-plugin.cjs

# Set these here, for one stage under its name, or with --param="name=value". docs/operations.md explains each.
params:
  default:
    key: ""
    allow: ""
    access: guarded
    traceDays: "14"
    tracePages: "false"
    historyDays: "400"
    shards: "8"
    balancerVpc: ""
    balancerSubnets: ""
    balancerClients: 10.0.0.0/8

provider:
  name: aws
  runtime: nodejs24.x
  architecture: arm64
  memorySize: 1024
  logRetentionInDays: 30
  versionFunctions: false
  environment:
    OFFHOOK_TABLE: { Ref: Table }
    OFFHOOK_QUEUE_URL: { Ref: Queue }
    OFFHOOK_RECORDINGS_BUCKET: { Ref: Recordings }
    OFFHOOK_KEY: ${param:key}
    OFFHOOK_ALLOW: ${param:allow}
    OFFHOOK_ACCESS: ${param:access}
    OFFHOOK_TRACE_DAYS: ${param:traceDays}
    OFFHOOK_TRACE_PAGES: ${param:tracePages}
    OFFHOOK_SHARDS: ${param:shards}
    OFFHOOK_HISTORY_DAYS: ${param:historyDays}
    # A load balancer passes on 1 MB at most, base64 included.
    OFFHOOK_MAX_UPLOAD_BYTES: { "Fn::If": [HasBalancer, "700000", "4400000"] }

package:
  individually: true

functions:
  voice:
    handler: index.handler
    package: { artifact: .serverless/voice.zip }
    role: VoiceRole
    timeout: 29
    events:
      - httpApi: GET /CVP/Server
      - httpApi: POST /CVP/Server
  worker:
    handler: index.handler
    package: { artifact: .serverless/worker.zip }
    role: WorkerRole
    timeout: 150
    events:
      - sqs:
          arn: { "Fn::GetAtt": [Queue, Arn] }
          functionResponseType: ReportBatchItemFailures
  sweep:
    handler: index.handler
    package: { artifact: .serverless/sweep.zip }
    role: SweepRole
    timeout: 55
    events:
      - schedule: rate(1 minute)
  admin:
    handler: index.handler
    package: { artifact: .serverless/admin.zip }
    role: AdminRole
    timeout: 120

resources:
  Parameters:
    BalancerVpc: { Type: String, Default: "${param:balancerVpc}" }
    BalancerSubnets: { Type: CommaDelimitedList, Default: "${param:balancerSubnets}" }
  Conditions:
    HasBalancer: { "Fn::Not": [{ "Fn::Equals": [{ Ref: BalancerVpc }, ""] }] }
  Resources:
    Table:
      Type: AWS::DynamoDB::Table
      DeletionPolicy: Retain
      UpdateReplacePolicy: Retain
      Properties:
        BillingMode: PAY_PER_REQUEST
        AttributeDefinitions:
          - { AttributeName: pk, AttributeType: S }
          - { AttributeName: sk, AttributeType: S }
          - { AttributeName: dueShard, AttributeType: S }
          - { AttributeName: dueAt, AttributeType: "N" }
        KeySchema:
          - { AttributeName: pk, KeyType: HASH }
          - { AttributeName: sk, KeyType: RANGE }
        GlobalSecondaryIndexes:
          - IndexName: due
            KeySchema:
              - { AttributeName: dueShard, KeyType: HASH }
              - { AttributeName: dueAt, KeyType: RANGE }
            Projection: { ProjectionType: KEYS_ONLY }
        TimeToLiveSpecification: { AttributeName: expires, Enabled: true }
    Queue:
      Type: AWS::SQS::Queue
      Properties:
        FifoQueue: true
        # High throughput: without these two, the queue takes 300 messages a second.
        DeduplicationScope: messageGroup
        FifoThroughputLimit: perMessageGroupId
        MaximumMessageSize: 1048576
        VisibilityTimeout: 300
        RedrivePolicy:
          deadLetterTargetArn: { "Fn::GetAtt": [DeadLetters, Arn] }
          maxReceiveCount: 5
    DeadLetters:
      Type: AWS::SQS::Queue
      Properties:
        FifoQueue: true
        MessageRetentionPeriod: 1209600
    Recordings:
      Type: AWS::S3::Bucket
      DeletionPolicy: Retain
      UpdateReplacePolicy: Retain

    Store:
      Type: AWS::IAM::ManagedPolicy
      Properties:
        PolicyDocument:
          Version: "2012-10-17"
          Statement:
            - Effect: Allow
              Action: ["dynamodb:GetItem", "dynamodb:UpdateItem", "dynamodb:DeleteItem", "dynamodb:Query"]
              Resource: { "Fn::GetAtt": [Table, Arn] }
            - Effect: Allow
              Action: ["sqs:SendMessage"]
              Resource: { "Fn::GetAtt": [Queue, Arn] }
    Secrets:
      Type: AWS::IAM::ManagedPolicy
      Properties:
        PolicyDocument:
          Version: "2012-10-17"
          Statement:
            - Effect: Allow
              Action: ["ssm:GetParameter"]
              Resource:
                - "Fn::Sub": arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/${self:service}/${sls:stage}/*
                - "Fn::Sub": arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/aws/reference/secretsmanager/${self:service}/${sls:stage}/*
            - Effect: Allow
              Action: ["secretsmanager:GetSecretValue"]
              Resource:
                "Fn::Sub": arn:${AWS::Partition}:secretsmanager:${AWS::Region}:${AWS::AccountId}:secret:${self:service}/${sls:stage}/*
    # Add what your own components need here. Email through SES needs ses:SendEmail and ses:SendRawEmail.
    Components:
      Type: AWS::IAM::ManagedPolicy
      Properties:
        PolicyDocument:
          Version: "2012-10-17"
          Statement:
            - Effect: Allow
              Action: ["s3:PutObject", "s3:GetObject"]
              Resource: { "Fn::Join": ["/", [{ "Fn::GetAtt": [Recordings, Arn] }, "*"]] }
            - Effect: Allow
              Action: ["s3:ListBucket"]
              Resource: { "Fn::GetAtt": [Recordings, Arn] }
    VoiceRole:
      Type: AWS::IAM::Role
      Properties:
        AssumeRolePolicyDocument: &lambda
          Version: "2012-10-17"
          Statement:
            - { Effect: Allow, Principal: { Service: lambda.amazonaws.com }, Action: "sts:AssumeRole" }
        ManagedPolicyArns: [{ Ref: Store }, { Ref: Secrets }, { Ref: Components }]
        Policies:
          - PolicyName: own
            PolicyDocument:
              Version: "2012-10-17"
              Statement:
                - Effect: Allow
                  Action: ["logs:CreateLogStream", "logs:PutLogEvents"]
                  Resource: { "Fn::GetAtt": [VoiceLogGroup, Arn] }
    WorkerRole:
      Type: AWS::IAM::Role
      Properties:
        AssumeRolePolicyDocument: *lambda
        ManagedPolicyArns: [{ Ref: Store }, { Ref: Secrets }, { Ref: Components }]
        Policies:
          - PolicyName: own
            PolicyDocument:
              Version: "2012-10-17"
              Statement:
                - Effect: Allow
                  Action: ["logs:CreateLogStream", "logs:PutLogEvents"]
                  Resource: { "Fn::GetAtt": [WorkerLogGroup, Arn] }
                - Effect: Allow
                  Action: ["sqs:ReceiveMessage", "sqs:DeleteMessage", "sqs:GetQueueAttributes"]
                  Resource: { "Fn::GetAtt": [Queue, Arn] }
    SweepRole:
      Type: AWS::IAM::Role
      Properties:
        AssumeRolePolicyDocument: *lambda
        ManagedPolicyArns: [{ Ref: Store }, { Ref: Secrets }]
        Policies:
          - PolicyName: own
            PolicyDocument:
              Version: "2012-10-17"
              Statement:
                - Effect: Allow
                  Action: ["logs:CreateLogStream", "logs:PutLogEvents"]
                  Resource: { "Fn::GetAtt": [SweepLogGroup, Arn] }
                - Effect: Allow
                  Action: ["dynamodb:Query"]
                  Resource: { "Fn::Join": ["/", [{ "Fn::GetAtt": [Table, Arn] }, index, due]] }
    AdminRole:
      Type: AWS::IAM::Role
      Properties:
        AssumeRolePolicyDocument: *lambda
        ManagedPolicyArns: [{ Ref: Store }]
        Policies:
          - PolicyName: own
            PolicyDocument:
              Version: "2012-10-17"
              Statement:
                - Effect: Allow
                  Action: ["logs:CreateLogStream", "logs:PutLogEvents"]
                  Resource: { "Fn::GetAtt": [AdminLogGroup, Arn] }
                - Effect: Allow
                  Action: ["dynamodb:Query"]
                  Resource: { "Fn::Join": ["/", [{ "Fn::GetAtt": [Table, Arn] }, index, due]] }

    BalancerGroup:
      Type: AWS::EC2::SecurityGroup
      Condition: HasBalancer
      Properties:
        GroupDescription: Gateways that may reach Offhook
        VpcId: { Ref: BalancerVpc }
        SecurityGroupIngress:
          - { IpProtocol: tcp, FromPort: 7000, ToPort: 7000, CidrIp: "${param:balancerClients}" }
    Balancer:
      Type: AWS::ElasticLoadBalancingV2::LoadBalancer
      Condition: HasBalancer
      # cfn-lint tries the empty list of subnets, with which no balancer is made.
      Metadata: { cfn-lint: { config: { ignore_checks: [W1030] } } }
      Properties:
        Scheme: internal
        Subnets: { Ref: BalancerSubnets }
        SecurityGroups: [{ Ref: BalancerGroup }]
        LoadBalancerAttributes:
          # The access check believes the last address of this header, so the balancer must add one.
          - { Key: routing.http.xff_header_processing.mode, Value: append }
    BalancerPermission:
      Type: AWS::Lambda::Permission
      Condition: HasBalancer
      Properties:
        Action: lambda:InvokeFunction
        FunctionName: { "Fn::GetAtt": [VoiceLambdaFunction, Arn] }
        Principal: elasticloadbalancing.amazonaws.com
        # The target group cannot be named: it needs this permission before it can exist.
        SourceArn:
          "Fn::Sub": arn:${AWS::Partition}:elasticloadbalancing:${AWS::Region}:${AWS::AccountId}:targetgroup/*
    BalancerTarget:
      Type: AWS::ElasticLoadBalancingV2::TargetGroup
      Condition: HasBalancer
      DependsOn: BalancerPermission
      Properties:
        TargetType: lambda
        Targets: [{ Id: { "Fn::GetAtt": [VoiceLambdaFunction, Arn] } }]
        TargetGroupAttributes:
          - { Key: lambda.multi_value_headers.enabled, Value: "true" }
    BalancerListener:
      Type: AWS::ElasticLoadBalancingV2::Listener
      Condition: HasBalancer
      Properties:
        LoadBalancerArn: { Ref: Balancer }
        Protocol: HTTP
        Port: 7000
        DefaultActions: [{ Type: forward, TargetGroupArn: { Ref: BalancerTarget } }]

    Alarms:
      Type: AWS::SNS::Topic
    ApologiesLines:
      Type: AWS::Logs::MetricFilter
      Properties:
        LogGroupName: { Ref: VoiceLogGroup }
        FilterPattern: '"offhook:" -"a call was refused"'
        MetricTransformations:
          - { MetricNamespace: "${self:service}/${sls:stage}", MetricName: Apologies, MetricValue: "1" }
    FailedCallsLines:
      Type: AWS::Logs::MetricFilter
      Properties:
        LogGroupName: { Ref: WorkerLogGroup }
        FilterPattern: '",end,result,error"'
        MetricTransformations:
          - { MetricNamespace: "${self:service}/${sls:stage}", MetricName: FailedCalls, MetricValue: "1" }
    SweeperBehindLines:
      Type: AWS::Logs::MetricFilter
      Properties:
        LogGroupName: { Ref: SweepLogGroup }
        FilterPattern: '"offhook:"'
        MetricTransformations:
          - { MetricNamespace: "${self:service}/${sls:stage}", MetricName: SweeperBehind, MetricValue: "1" }
    ApologiesAlarm:
      Type: AWS::CloudWatch::Alarm
      Properties:
        AlarmDescription: The voice function could not serve a request
        Namespace: ${self:service}/${sls:stage}
        MetricName: Apologies
        Statistic: Sum
        Period: 60
        EvaluationPeriods: 1
        ComparisonOperator: GreaterThanThreshold
        Threshold: 0
        TreatMissingData: notBreaching
        AlarmActions: [{ Ref: Alarms }]
    FailedCallsAlarm:
      Type: AWS::CloudWatch::Alarm
      Properties:
        AlarmDescription: A call ended with the error message
        Namespace: ${self:service}/${sls:stage}
        MetricName: FailedCalls
        Statistic: Sum
        Period: 60
        EvaluationPeriods: 1
        ComparisonOperator: GreaterThanThreshold
        Threshold: 0
        TreatMissingData: notBreaching
        AlarmActions: [{ Ref: Alarms }]
    VoiceErrorsAlarm:
      Type: AWS::CloudWatch::Alarm
      Properties:
        AlarmDescription: The voice function crashed or ran out of time
        Namespace: AWS/Lambda
        MetricName: Errors
        Dimensions: [{ Name: FunctionName, Value: { Ref: VoiceLambdaFunction } }]
        Statistic: Sum
        Period: 60
        EvaluationPeriods: 1
        ComparisonOperator: GreaterThanThreshold
        Threshold: 0
        TreatMissingData: notBreaching
        AlarmActions: [{ Ref: Alarms }]
    DeadLettersAlarm:
      Type: AWS::CloudWatch::Alarm
      Properties:
        AlarmDescription: The worker gave up on a message
        Namespace: AWS/SQS
        MetricName: ApproximateNumberOfMessagesVisible
        Dimensions: [{ Name: QueueName, Value: { "Fn::GetAtt": [DeadLetters, QueueName] } }]
        Statistic: Maximum
        Period: 60
        EvaluationPeriods: 1
        ComparisonOperator: GreaterThanThreshold
        Threshold: 0
        TreatMissingData: notBreaching
        AlarmActions: [{ Ref: Alarms }]
    WorkerBehindAlarm:
      Type: AWS::CloudWatch::Alarm
      Properties:
        AlarmDescription: A message has waited five minutes
        Namespace: AWS/SQS
        MetricName: ApproximateAgeOfOldestMessage
        Dimensions: [{ Name: QueueName, Value: { "Fn::GetAtt": [Queue, QueueName] } }]
        Statistic: Maximum
        Period: 60
        EvaluationPeriods: 1
        ComparisonOperator: GreaterThanThreshold
        Threshold: 300
        TreatMissingData: notBreaching
        AlarmActions: [{ Ref: Alarms }]
    SweeperBehindAlarm:
      Type: AWS::CloudWatch::Alarm
      Properties:
        AlarmDescription: The sweeper left due calls three times in a row
        Namespace: ${self:service}/${sls:stage}
        MetricName: SweeperBehind
        Statistic: Sum
        Period: 60
        EvaluationPeriods: 3
        ComparisonOperator: GreaterThanThreshold
        Threshold: 0
        TreatMissingData: notBreaching
        AlarmActions: [{ Ref: Alarms }]
    SweeperErrorsAlarm:
      Type: AWS::CloudWatch::Alarm
      Properties:
        AlarmDescription: The sweeper has failed or not run for five minutes
        Namespace: AWS/Lambda
        MetricName: Errors
        Dimensions: [{ Name: FunctionName, Value: { Ref: SweepLambdaFunction } }]
        Statistic: Sum
        Period: 60
        EvaluationPeriods: 5
        ComparisonOperator: GreaterThanThreshold
        Threshold: 0
        TreatMissingData: breaching
        AlarmActions: [{ Ref: Alarms }]
  Outputs:
    AlarmTopic: { Value: { Ref: Alarms } }
    RecordingsBucket: { Value: { Ref: Recordings } }
    BalancerHost: { Condition: HasBalancer, Value: { "Fn::GetAtt": [Balancer, DNSName] } }
