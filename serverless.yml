service: offhook

# The plugin supplies the functions, the table, the queues, the roles and the alarms.
# docs/operations/operations.md lists the params, and says how to change any part of the stack.
plugins:
  - ./lib/cli/serverless-plugin.cjs

# Set these under `default`, under the name of one stage, or with --param="name=value".
params:
  default:
    # A deployment needs a key, addresses that may call, a twilioToken, or `access: open`.
    key: ""
    allow: ""
  # prod:
  #   key: ssm:/${self:service}/prod/key
  #   timeZone: America/Chicago
  #   alarmEmail: oncall@example.com
  #   subnets: [subnet-0a1b2c3d, subnet-4e5f6a7b]
  #   securityGroups: [sg-0a1b2c3d]

provider:
  name: aws
  versionFunctions: false
  # What your components read. A value such as ssm:/NAME stands for that secret.
  environment:
    # OFFHOOK_DATABASE_BANK: ssm:/${self:service}/${sls:stage}/bank-database
  # What your components may do on AWS.
  # iam:
  #   role:
  #     statements:
  #       - Effect: Allow
  #         Action: [ses:SendEmail, ses:SendRawEmail]
  #         Resource: arn:aws:ses:us-east-1:123456789012:identity/example.com

# Resources of your own.
# resources:
#   Resources: {}
