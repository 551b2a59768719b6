// JavaScript source, laid out as a person would write it.
import { escapeControls, indent } from './text';

const WIDTH = 80;

/** A string literal on one line, whatever the text holds. */
export function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const escaped = escapeControls(text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`));
  return mark + escaped + mark;
}

export function keyOf(name: string): string {
  // Written plainly, this key would set the prototype.
  if (name === '__proto__') return "['__proto__']";
  return /^(?:[a-z_$][\w$]*|0|[1-9]\d{0,8})$/i.test(name) ? name : quote(name);
}

export function comment(text: string): string {
  return `/* ${text.replace(/[^\w$ .:]/g, '').slice(0, 80)} */`;
}

/** On one line if that fits, and else with a line for each item. */
export function bracket(open: '[' | '{', items: readonly string[], width = WIDTH): string {
  const [close, space] = open === '[' ? [']', ''] : ['}', ' '];
  const [only = ''] = items;
  if (items.length === 0) return open + close;
  const length = items.reduce((sum, item) => sum + item.length + 2, 0);
  if (length <= width && !items.some((item) => item.includes('\n'))) {
    return `${open}${space}${items.join(', ')}${space}${close}`;
  }
  if (open === '[' && items.length === 1 && width > 0) return `[${only}]`;
  return `${open}\n${items.map((item) => `${indent(item)},\n`).join('')}${close}`;
}
