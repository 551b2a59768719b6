import type { Rule } from 'jest-environment-resolve-with';

class Settings {
  get(key: 'port'): number;
  get(key: string, fallback: string): string;
  get(key: string, fallback?: string): number | string {
    return fallback ?? key.length;
  }
}

test('overloads, and rules from a table', () => {
  const settings = new Settings();
  const hosts = ['db', 'cache'];
  jest.spyOn(settings, 'get');

  jest
    .mocked(settings.get)
    .resolveWith([
      { args: ['port'], response: 8080 },
      ...hosts.map((host): Rule<Settings['get']> => ({ args: [host, ''], response: 'localhost' })),
    ]);

  expect([settings.get('port'), settings.get('db', '')]).toEqual([8080, 'localhost']);
});
