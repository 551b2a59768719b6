import { quote } from './literals';
import { escapeControls } from './text';

test.each([
  ['a\ufffeb\uffff', 'a\\ufffeb\\uffff'],
  ['\ud83d and \ude00', '\\ud83d and \\ude00'],
  ['##[error]failed', '\\u0023#[error]failed'],
  ['see ###vso[task.complete]', 'see #\\u0023#vso[task.complete]'],
  ['::error::failed', '\\u003a:error::failed'],
  ['  ::error file=a.js::failed', '  \\u003a:error file=a.js::failed'],
])('%j is escaped, and its literal still has the same value', (text, escaped) => {
  expect(escapeControls(text)).toBe(escaped);
  expect(new Function(`return ${quote(text)}`)()).toBe(text);
});

test.each(['😀', '## Title [1]', '::1', 'id::text, n::int', 'a ::before'])(
  'ordinary text such as %j stays as it is',
  (text) => expect(escapeControls(text)).toBe(text),
);
