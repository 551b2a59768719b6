import { type Currency, getRate } from './rates';

export interface Line {
  cents: number;
  currency: Currency;
}

/** The sum of an invoice's lines. Each exchange rate is asked for once. */
export async function totalIn(currency: Currency, lines: Line[]): Promise<number> {
  const rates = new Map<Currency, number>([[currency, 1]]);
  let total = 0;
  for (const line of lines) {
    const rate = rates.get(line.currency) ?? (await getRate(line.currency, currency));
    rates.set(line.currency, rate);
    total += Math.round(line.cents * rate);
  }
  return total;
}
