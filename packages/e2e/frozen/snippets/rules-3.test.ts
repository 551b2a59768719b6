import type { Rule } from 'jest-environment-resolve-with';

const getPrice = async (sku: string): Promise<number> => sku.length;
const rules: Rule<typeof getPrice>[] = [{ args: ['tea'], resolves: 450 }];

// @ts-expect-error the function resolves to a number
const wrong: Rule<typeof getPrice>[] = [{ args: ['tea'], resolves: '4.50' }];

test('typed rules', async () => {
  await expect(jest.fn(getPrice).resolveWith(rules)('tea')).resolves.toBe(450);
});
