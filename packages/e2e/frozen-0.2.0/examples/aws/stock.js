const { GetItemCommand, PutItemCommand } = require('@aws-sdk/client-dynamodb');

exports.stockOf = async (client, sku) => {
  const { Item } = await client.send(
    new GetItemCommand({ TableName: 'stock', Key: { sku: { S: sku } }, ConsistentRead: true }),
  );
  return Number(Item?.count.N ?? 0);
};

/** Resolves to whether the product was new. */
exports.addProduct = async (client, sku) => {
  const Item = { sku: { S: sku }, count: { N: '0' } };
  try {
    await client.send(
      new PutItemCommand({
        TableName: 'stock',
        Item,
        ConditionExpression: 'attribute_not_exists(sku)',
      }),
    );
    return true;
  } catch (error) {
    if (error.name === 'ConditionalCheckFailedException') return false;
    throw error;
  }
};
