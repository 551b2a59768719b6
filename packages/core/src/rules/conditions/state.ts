// Implements the `after` and `until` keys, which make a rule depend on whether a named rule has
// answered.
import { quote } from '../../text/literals';
import { safeName } from '../../text/text';
import { BadInput, readName } from '../bad-input';
import { type CompiledRule, type Condition, likenessOf } from '../model';

interface Detail {
  readonly key: 'after' | 'until';
  readonly name: string;
}

function whereIs({ position, list }: CompiledRule): string {
  return `rule ${position} of ${safeName(list.target.name())} at ${list.location()}`;
}

export const STATE: Condition<Detail, 'after' | 'until'> = {
  keys: ['after', 'until'],
  synonyms: { before: 'until' },
  readsOnlyArgs: false,

  read(fields) {
    const [after, until] = [readName('after', fields.after), readName('until', fields.until)];
    if (after !== until) return { after, until };
    if (after === undefined) return undefined;
    throw new BadInput(
      'after and until have the same name, so it can never hold. Give until the name of the rule that ends the state.',
    );
  },

  check(rule) {
    const { after, until } = rule;
    const { names } = rule.list.context;
    const begun = after === undefined ? 0 : names.answeredAt(after, rule);
    if (after !== undefined && begun === 0) return { key: 'after', name: after };
    const isOver = until !== undefined && names.answeredAt(until, rule) > begun;
    return isOver ? { key: 'until', name: until } : undefined;
  },

  covers: (earlier, later) =>
    earlier.after === later.after && (earlier.until === undefined || earlier.until === later.until),

  write(rule) {
    const keys = (['after', 'until'] as const).filter((key) => rule[key] !== undefined);
    return this.check(rule, [], undefined)
      ? undefined
      : keys.map((key) => `${key}: ${quote(rule[key] ?? '')}`);
  },

  likeness: (_detail, rule) => likenessOf(rule, 'wrongTime'),

  explain({ key, name }, { list: { context } }) {
    const named = context.names.find(name);
    const [shown, where] = [safeName(name), named ? ` (${whereIs(named)})` : ''];
    if (key === 'until') return `holds until "${shown}", which had answered${where}`;
    if (named) return `waits for "${shown}", which had not answered yet${where}`;
    const meant = context.names.nearest(name);
    return `waits for "${shown}", but no rule has that name${meant ? ` (did you mean "${safeName(meant)}"?)` : ''}`;
  },

  remedy({ key, name }, { list: { context } }) {
    if (key === 'until')
      return `Make this call before the one that "${safeName(name)}" answers, or remove until.`;
    return context.names.find(name)
      ? `Make the call that "${safeName(name)}" answers first, or remove after.`
      : 'Correct after, or give that name to the rule that must answer first.';
  },
};
