service: offhook

plugins:
  - ./lib/cli/serverless-plugin.cjs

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
    timeout: 60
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

resources:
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
        MaximumMessageSize: 1048576
        VisibilityTimeout: 360
        RedrivePolicy:
          deadLetterTargetArn: { "Fn::GetAtt": [DeadLetters, Arn] }
          maxReceiveCount: 5
    DeadLetters:
      Type: AWS::SQS::Queue
      Properties:
        FifoQueue: true
        MessageRetentionPeriod: 1209600
    VoiceRole:
      Type: AWS::IAM::Role
      Properties:
        AssumeRolePolicyDocument:
          Version: "2012-10-17"
          Statement:
            - { Effect: Allow, Principal: { Service: lambda.amazonaws.com }, Action: "sts:AssumeRole" }
        Policies:
          - PolicyName: offhook
            PolicyDocument:
              Version: "2012-10-17"
              Statement:
                - Effect: Allow
                  Action: ["logs:CreateLogStream", "logs:PutLogEvents"]
                  Resource: { "Fn::GetAtt": [VoiceLogGroup, Arn] }
                - Effect: Allow
                  Action: ["dynamodb:GetItem", "dynamodb:UpdateItem", "dynamodb:DeleteItem"]
                  Resource: { "Fn::GetAtt": [Table, Arn] }
                - Effect: Allow
                  Action: ["sqs:SendMessage"]
                  Resource: { "Fn::GetAtt": [Queue, Arn] }
    WorkerRole:
      Type: AWS::IAM::Role
      Properties:
        AssumeRolePolicyDocument:
          Version: "2012-10-17"
          Statement:
            - { Effect: Allow, Principal: { Service: lambda.amazonaws.com }, Action: "sts:AssumeRole" }
        Policies:
          - PolicyName: offhook
            PolicyDocument:
              Version: "2012-10-17"
              Statement:
                - Effect: Allow
                  Action: ["logs:CreateLogStream", "logs:PutLogEvents"]
                  Resource: { "Fn::GetAtt": [WorkerLogGroup, Arn] }
                - Effect: Allow
                  Action: ["dynamodb:GetItem", "dynamodb:UpdateItem", "dynamodb:DeleteItem"]
                  Resource: { "Fn::GetAtt": [Table, Arn] }
                - Effect: Allow
                  Action: ["sqs:ReceiveMessage", "sqs:DeleteMessage", "sqs:GetQueueAttributes"]
                  Resource: { "Fn::GetAtt": [Queue, Arn] }
    SweepRole:
      Type: AWS::IAM::Role
      Properties:
        AssumeRolePolicyDocument:
          Version: "2012-10-17"
          Statement:
            - { Effect: Allow, Principal: { Service: lambda.amazonaws.com }, Action: "sts:AssumeRole" }
        Policies:
          - PolicyName: offhook
            PolicyDocument:
              Version: "2012-10-17"
              Statement:
                - Effect: Allow
                  Action: ["logs:CreateLogStream", "logs:PutLogEvents"]
                  Resource: { "Fn::GetAtt": [SweepLogGroup, Arn] }
                - Effect: Allow
                  Action: ["dynamodb:GetItem", "dynamodb:UpdateItem"]
                  Resource: { "Fn::GetAtt": [Table, Arn] }
                - Effect: Allow
                  Action: ["sqs:SendMessage"]
                  Resource: { "Fn::GetAtt": [Queue, Arn] }
                - Effect: Allow
                  Action: ["dynamodb:Query"]
                  Resource: { "Fn::Join": ["/", [{ "Fn::GetAtt": [Table, Arn] }, index, due]] }
