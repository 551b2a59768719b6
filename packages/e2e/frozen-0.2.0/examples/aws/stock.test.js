const {
  ConditionalCheckFailedException,
  DynamoDBClient,
  GetItemCommand,
  PutItemCommand,
} = require('@aws-sdk/client-dynamodb');
const { instanceOf } = require('jest-environment-resolve-with/matchers');
const { addProduct, stockOf } = require('./stock');

const client = new DynamoDBClient({ region: 'eu-west-1' });
const send = jest.spyOn(client, 'send');
const tea = { sku: { S: 'tea' } };

test('a product that is not in the table has no stock', async () => {
  send.resolveWith([
    {
      args: [instanceOf(GetItemCommand, { input: { Key: tea } })],
      resolves: { Item: { count: { N: '12' } } },
    },
    { args: [instanceOf(GetItemCommand)], resolves: {} },
  ]);

  expect([await stockOf(client, 'tea'), await stockOf(client, 'mug')]).toEqual([12, 0]);
});

test('a product is added once', async () => {
  const exists = new ConditionalCheckFailedException({ message: 'It exists', $metadata: {} });
  send.resolveWith([
    {
      args: [instanceOf(PutItemCommand, { input: { Item: tea } })],
      sequence: [{ resolves: {} }, { rejects: exists }],
    },
  ]);

  expect([await addProduct(client, 'tea'), await addProduct(client, 'tea')]).toEqual([true, false]);
});
