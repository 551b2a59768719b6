/* eslint-disable @typescript-eslint/no-explicit-any -- the type parameters' defaults are jest-when's */
import { type AnyFunction, type Loosened, type Matcher, type Rule, Site } from '@resolve-with/core';
import type { Pattern } from './conditions';
import { Trainer, trainers } from './trainer';
import type { AllArgsMatcher, Rejectable, Resolvable, Trainable } from './types';

/**
 * The key under which a mock holds its `WhenMock`. The symbol is global, so that a copy of this
 * module that is loaded after `jest.resetModules()` finds the same `WhenMock`.
 */
const WHEN_MOCK = Symbol.for('jest-environment-resolve-with.when');

/**
 * What `calledWith` accepts for each argument: a value, an asymmetric matcher, or a predicate that
 * was wrapped in `when(predicate)`.
 */
export type ArgumentOrMatcher<Args extends any[]> = {
  [Position in keyof Args]:
    Args[Position] | Matcher<Args[Position]> | WhenMock<boolean, [Args[Position]]>;
};

/**
 * The result of `calledWith`. Its `mock…` methods set the outcome for calls with those arguments.
 */
export type WhenMockWithMatchers<Result = any, Args extends any[] = any[]> = WhenMock<Result, Args>;

/**
 * The signature of the mocked function. A spy is not callable in Jest's types, so we take the
 * signature from the parameter of its `mockImplementation` method.
 */
type SignatureOf<Given> = Given extends { mockImplementation(fn: infer Implementation): unknown }
  ? NonNullable<Implementation>
  : Given;

export type WhenMockFor<Given> = 0 extends 1 & Given
  ? WhenMock
  : SignatureOf<NonNullable<Given>> extends infer Signature extends AnyFunction
    ? WhenMock<
        unknown extends ReturnType<Signature> ? any : ReturnType<Signature>,
        Loosened<Parameters<Signature>>
      >
    : never;

type Matchers<Args extends any[]> = [AllArgsMatcher<Args>] | ArgumentOrMatcher<Args>;

function whenMockOf(mock: Trainable): WhenMock | undefined {
  return Object.getOwnPropertyDescriptor(mock, WHEN_MOCK)?.value as WhenMock | undefined;
}

/**
 * Returns the mock's only `WhenMock`, and creates it if necessary. The chain starts afresh, so an
 * earlier `calledWith` does not apply to the methods that are called next.
 */
export function startChain(mock: Trainable): WhenMock {
  const chain = whenMockOf(mock) ?? new WhenMock(mock);
  // These fields are `private` to hide them from users. Brackets let this function reach them.
  chain['isAtStart'] = true;
  // The chain may have been created before `jest.resetModules()`. Its trainer is then missing from
  // the `trainers` of this copy of the module.
  trainers.add(chain['trainer']);
  chain['trainer'].begin();
  return chain;
}

function doing(implementation: unknown): Rule {
  return typeof implementation === 'function' ? { does: implementation as AnyFunction } : {};
}

/**
 * Trains a mock. After `calledWith`, each `mock…` method sets the outcome for calls with those
 * arguments. Without `calledWith`, those methods set the mock's default.
 * @example
 * when(getUser).calledWith('123').mockResolvedValue(alice).defaultResolvedValue(guest);
 */
export class WhenMock<Result = any, Args extends any[] = any[]> {
  private readonly trainer: Trainer;
  /**
   * The arguments of the latest `calledWith`. As in jest-when, all chains on one mock share them.
   */
  private pattern: Pattern | undefined;
  private isAtStart = true;

  constructor(mock: Trainable) {
    this.trainer = whenMockOf(mock)?.trainer ?? new Trainer(mock);
    Object.defineProperty(mock, WHEN_MOCK, { value: this, configurable: true });
  }

  /** Starts a training for calls with exactly these arguments. */
  calledWith(...matchers: Matchers<Args>): WhenMockWithMatchers<Result, Args> {
    return this.narrow({ matchers, isStrict: false });
  }

  /**
   * Works like `calledWith`, but a call that has the same number of arguments with different values
   * throws an assertion error.
   */
  expectCalledWith(...matchers: Matchers<Args>): WhenMockWithMatchers<Result, Args> {
    return this.narrow({ matchers, isStrict: true });
  }

  mockReturnValue(value: Result): WhenMock<Result, Args> {
    return this.train({ response: value });
  }

  mockReturnValueOnce(value: Result): WhenMock<Result, Args> {
    return this.train({ response: value }, true);
  }

  mockResolvedValue(value: Resolvable<Result>): WhenMock<Result, Args> {
    return this.train({ resolves: value });
  }

  mockResolvedValueOnce(value: Resolvable<Result>): WhenMock<Result, Args> {
    return this.train({ resolves: value }, true);
  }

  mockRejectedValue(error: Rejectable<Result>): WhenMock<Result, Args> {
    return this.train({ rejects: error });
  }

  mockRejectedValueOnce(error: Rejectable<Result>): WhenMock<Result, Args> {
    return this.train({ rejects: error }, true);
  }

  mockImplementation(implementation: (...args: Args) => Result): WhenMock<Result, Args> {
    return this.train(doing(implementation));
  }

  mockImplementationOnce(implementation?: (...args: Args) => Result): WhenMock<Result, Args> {
    return this.train(implementation ? doing(implementation) : { response: undefined }, true);
  }

  defaultReturnValue(value: Result): WhenMock<Result, Args> {
    return this.narrow(undefined).train({ response: value });
  }

  defaultResolvedValue(value: Resolvable<Result>): WhenMock<Result, Args> {
    return this.narrow(undefined).train({ resolves: value });
  }

  defaultRejectedValue(error: Rejectable<Result>): WhenMock<Result, Args> {
    return this.narrow(undefined).train({ rejects: error });
  }

  defaultImplementation(implementation: (...args: Args) => Result): WhenMock<Result, Args> {
    return this.narrow(undefined).train(doing(implementation));
  }

  /** Removes the trainings for the arguments given to `calledWith`. */
  mockReset(): WhenMock<Result, Args> {
    this.trainer.untrain(this.pattern);
    return this;
  }

  /** Removes every training of this mock, and puts back the mock's earlier implementation. */
  resetWhenMocks(): void {
    this.trainer.restore();
  }

  private narrow(pattern: Pattern | undefined): WhenMock<Result, Args> {
    this.pattern = pattern;
    this.isAtStart = false;
    return this;
  }

  private train(outcome: Rule, isOnce = false): WhenMock<Result, Args> {
    if (this.isAtStart) this.pattern = undefined;
    const { pattern } = this;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- the method is not called, it only marks a frame of the stack
    const site = new Site(this.train);
    if (pattern) {
      this.trainer.train({ pattern, isOnce, outcome, site });
    } else {
      // As in jest-when, a default is never used up, even if a `…Once` method set it. A default
      // without an outcome, as from `mockImplementation(undefined)`, behaves as if there were no
      // default.
      const orNone = Object.keys(outcome).length > 0 ? outcome : { callThrough: true as const };
      this.trainer.train({ pattern, isOnce: false, outcome: orNone, site });
    }
    return this;
  }
}
