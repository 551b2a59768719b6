export type Query = (sql: string, values: unknown[]) => Promise<{ quantity: number }[]>;

export async function stockOf(query: Query, sku: string): Promise<number> {
  const rows = await query('select quantity from stock where sku = $1', [sku]);
  return rows.reduce((sum, row) => sum + row.quantity, 0);
}
