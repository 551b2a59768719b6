/* eslint-disable @typescript-eslint/no-explicit-any -- the type parameters' defaults are jest-when's */
import { type AnyFunction, type Loosened, type Matcher, type Rule, Site } from '@resolve-with/core';
import type { Pattern } from './conditions';
import { Trainer, trainers } from './trainer';
import type { AllArgsMatcher, Rejectable, Resolvable, Trainable } from './types';

/** On the mock and shared by every copy of this module, so that it outlasts `jest.resetModules()`. */
const WHEN_MOCK = Symbol.for('jest-environment-resolve-with.when');

/** For each argument: a value, an asymmetric matcher, or a predicate from `when(predicate)`. */
export type ArgumentOrMatcher<Args extends any[]> = {
  [Position in keyof Args]:
    Args[Position] | Matcher<Args[Position]> | WhenMock<boolean, [Args[Position]]>;
};

/** What `calledWith` returns: the outcomes for those arguments. */
export type WhenMockWithMatchers<Result = any, Args extends any[] = any[]> = WhenMock<Result, Args>;

/** A spy is not callable in Jest's types, so its signature is read off `mockImplementation`. */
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

/** The mock's one `WhenMock`, with its latest `calledWith` no longer applying. */
export function startChain(mock: Trainable): WhenMock {
  const chain = whenMockOf(mock) ?? new WhenMock(mock);
  // Brackets, because the fields are private to users only.
  chain['isAtStart'] = true;
  // The chain may be from before `jest.resetModules()`, and so unknown to this copy.
  trainers.add(chain['trainer']);
  chain['trainer'].begin();
  return chain;
}

function doing(implementation: unknown): Rule {
  return typeof implementation === 'function' ? { does: implementation as AnyFunction } : {};
}

/**
 * Trains a mock. After `calledWith`, each `mock…` method gives the outcome for those arguments;
 * before it, the default.
 * @example
 * when(getUser).calledWith('123').mockResolvedValue(alice).defaultResolvedValue(guest);
 */
export class WhenMock<Result = any, Args extends any[] = any[]> {
  private readonly trainer: Trainer;
  /** As in jest-when, a mock has one chain, which remembers its latest `calledWith`. */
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

  /** Like `calledWith`, but a call with as many arguments that differ throws an assertion error. */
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

  /** Removes every training of this mock, and puts back its earlier implementation. */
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
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks a place in the stack
    const site = new Site(this.train);
    if (pattern) {
      this.trainer.train({ pattern, isOnce, outcome, site });
    } else {
      // As in jest-when, a default lasts even after `…Once`, and one with no outcome is as none.
      const orNone = Object.keys(outcome).length > 0 ? outcome : { callThrough: true as const };
      this.trainer.train({ pattern, isOnce: false, outcome: orNone, site });
    }
    return this;
  }
}
