export interface Carrier {
  quote(country: string, grams: number): Promise<number>;
}

/** The lowest price of the carriers that will take the parcel. */
export async function cheapest(
  carriers: Carrier[],
  country: string,
  grams: number,
): Promise<number> {
  const quotes = await Promise.allSettled(carriers.map((carrier) => carrier.quote(country, grams)));
  const prices = quotes.flatMap((quote) => (quote.status === 'fulfilled' ? [quote.value] : []));
  if (prices.length === 0) throw new Error(`No carrier ships to ${country}`);
  return Math.min(...prices);
}
