import { resetAllWhenMocks, verifyAllWhenMocksCalled, when } from 'jest-when';
import { cheapest } from './shipping';

const post = { quote: jest.fn<Promise<number>, [string, number]>() };
const courier = { quote: async (_country: string, grams: number) => 1000 + grams };

afterEach(() => {
  resetAllWhenMocks();
  jest.restoreAllMocks();
});

test('takes the lowest quote', async () => {
  const isLight = when((grams: number) => grams < 500);
  when(post.quote)
    .calledWith('NL', isLight)
    .mockResolvedValue(400)
    .calledWith('NL', 2000)
    .mockResolvedValue(5000);

  await expect(cheapest([post, courier], 'NL', 100)).resolves.toBe(400);
  await expect(cheapest([post, courier], 'NL', 2000)).resolves.toBe(3000);
  verifyAllWhenMocksCalled();
});

test('passes over a carrier that is down', async () => {
  when(post.quote)
    .expectCalledWith('NL', expect.any(Number))
    .mockRejectedValueOnce(new Error('503'))
    .mockResolvedValue(400);

  await expect(cheapest([post, courier], 'NL', 100)).resolves.toBe(1100);
  await expect(cheapest([post, courier], 'NL', 100)).resolves.toBe(400);
});

test('fails when no carrier ships there', async () => {
  when(jest.spyOn(courier, 'quote'))
    .calledWith(when.allArgs(([country]: [string, number]) => country === 'AQ'))
    .mockRejectedValue(new Error('Not served'));

  await expect(cheapest([courier], 'AQ', 1)).rejects.toThrow('No carrier ships to AQ');
  await expect(cheapest([courier], 'NL', 1)).resolves.toBe(1001);
});

test('uses a flat rate where there is no other', async () => {
  when(post.quote).defaultResolvedValue(900).calledWith('NL', 1).mockResolvedValue(100);

  await expect(cheapest([post], 'BE', 1)).resolves.toBe(900);
});
