export type Currency = 'EUR' | 'GBP' | 'USD';

export async function getRate(from: Currency, to: Currency): Promise<number> {
  const response = await fetch(`https://rates.example.com/${from}/${to}`);
  return Number(await response.text());
}
