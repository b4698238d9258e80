// The part of the SQS client that the queue loads on demand. Importing the package itself so would bundle all of it.
export { DeleteMessageCommand, SendMessageCommand, SQSClient } from "@aws-sdk/client-sqs";
