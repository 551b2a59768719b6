// Writes the values in a rule's `args` as source code, including any matchers among them.
import type { ComparisonContext } from '../comparing/comparison-context';
import { Equality } from '../comparing/equality';
import { builtInName, looksLikeMatcher, type AsymmetricMatcher } from '../kinds/jest-matchers';
import { idOf, isInstanceWithFields } from '../kinds/kind-of';
import { isUsersClassName } from '../kinds/libraries';
import { classNameOf, type Fields, isClass, isObject } from '../values/objects';
import { type MatcherName, ownMatcherOf } from '../comparing/own-matchers';
import { bracket, quote } from '../text/literals';
import { SourceWriter } from './source-writer';

const MAX_LENGTH = 50_000;

export class ExpectedWriter extends SourceWriter {
  /** Becomes false when the writer meets a value that it cannot write, such as a function. */
  isComplete = true;
  /** The names of our matchers that the written code uses, and that the user must import. */
  readonly imports = new Set<string>();

  constructor(private readonly context: ComparisonContext) {
    super('result', context.realm, MAX_LENGTH);
  }

  args(args: readonly unknown[]): string {
    const [first, ...values] = args;
    const own = ownMatcherOf(first);
    const strings = own?.name === 'template' ? (own.args[0] as string[]) : [];
    const isTemplate = strings.length === args.length && args.length > 0;
    if (!isTemplate) return bracket('[', args.map(this.write.bind(this)));
    this.imports.add('template');
    const pieces = strings.map((text, at) => {
      const escaped = quote(`"${text}`)
        .slice(2, -1)
        .replace(/`|\$\{/g, '\\$&');
      return at < values.length ? `${escaped}\${${this.write(values[at])}}` : escaped;
    });
    return `template\`${pieces.join('')}\``;
  }

  override write(value: unknown): string {
    if (looksLikeMatcher(value)) return this.matcher(value);
    if (typeof value === 'function') return isClass(value) ? this.nameOf(value) : this.unwritable();
    return isInstanceWithFields(value) ? this.id(value) : super.write(value);
  }

  override unwritable(): string {
    this.isComplete = false;
    return '';
  }

  override marked(): string {
    return this.unwritable();
  }

  private nameOf(Class: unknown): string {
    const { name } = Class as { name: unknown };
    return isUsersClassName(name) ? name : this.unwritable();
  }

  /**
   * Writes an instance as a constructor call, such as `new ObjectId('…')`, whose argument is the
   * result of the instance's `toJSON`. We first run that call ourselves, and give up on the value
   * unless the call creates an equal instance.
   */
  private id(value: Fields): string {
    const id = idOf(value);
    try {
      const remade: unknown = id !== undefined && Reflect.construct(value.constructor, [id]);
      if (!remade || !new Equality(this.context).equals(value, remade)) return this.unwritable();
    } catch {
      return this.unwritable();
    }
    return `new ${this.nameOf({ name: classNameOf(value) })}(${this.write(id)})`;
  }

  private matcher(matcher: AsymmetricMatcher): string {
    const own = ownMatcherOf(matcher);
    if (own) return this.ownMatcher(own.name, own.args);
    const name = builtInName(matcher);
    if (name === undefined) return this.unwritable();
    const { sample, inverse, precision } = matcher as AsymmetricMatcher & { precision?: number };
    const method = `expect.${inverse ? 'not.' : ''}${name.replace(/^./, (it) => it.toLowerCase())}`;
    if (name === 'Anything') return `${method}()`;
    if (name === 'Any') return `${method}(${this.nameOf(sample)})`;
    return `${method}(${this.write(sample)}${name === 'CloseTo' ? `, ${String(precision)}` : ''})`;
  }

  private ownMatcher(name: MatcherName, args: readonly unknown[]): string {
    // We cannot write `same(object)`, because we do not know the name of the user's variable for
    // the object. A `template` matcher stands for all of a rule's arguments, so it cannot be
    // written as a single value. The method `args` above handles that matcher.
    if (name === 'template' || (name === 'same' && isObject(args[0]))) return this.unwritable();
    this.imports.add(name);
    const isClassAt = (at: number): boolean => name === 'instanceOf' && at === 0;
    return `${name}(${args.map((it, at) => (isClassAt(at) ? this.nameOf(it) : this.write(it))).join(', ')})`;
  }
}
