// Each of these rules is refused.
declare const getOrder: jest.MockedFunction<
  (id: string, full?: boolean) => Promise<{ sku: string }>
>;
declare const stockOf: jest.MockedFunction<(sku: string) => number>;

// @ts-expect-error a wrong rule
getOrder.resolveWith([{ args: [7], resolves: { sku: 'tea' } }]);
// @ts-expect-error a wrong rule
getOrder.resolveWith([{ args: ['7'], resolves: { sku: 7 } }]);
// @ts-expect-error a wrong rule
getOrder.resolveWith([{ args: ['7'], response: { sku: 'tea' } }]);
// @ts-expect-error a wrong rule
getOrder.resolveWith([{ args: ['7', true, 0], resolves: { sku: 'tea' } }]);
// @ts-expect-error a wrong rule
getOrder.resolveWith([{ args: ['7'], result: { sku: 'tea' } }]);
// @ts-expect-error a wrong rule
getOrder.resolveWith([{ args: ['7'], does: () => ({ sku: 'tea' }) }]);
// @ts-expect-error a wrong rule
stockOf.resolveWith([{ args: ['tea'], resolves: 1 }]);
// @ts-expect-error a wrong rule
stockOf.resolveWith([{ args: [], response: 1 }]);

export {};
