import { type AnyFunction, fingerprintOf, type RuleTarget } from '@resolve-with/core';
import type { Pattern } from './conditions';
import { answersByRules, type Layer, markAsLayer } from './layer';
import { type Training, Trainings, type Uncalled } from './trainings';
import type { Trainable } from './types';

/**
 * The trainers of all mocks that have been passed to `when`. A trainer leaves the set when its mock
 * is reset by `mockReset`, `resetWhenMocks` or `resetAllWhenMocks`.
 */
export const trainers = new Set<Trainer>();

interface MockState {
  readonly implementation: AnyFunction | undefined;
  /**
   * Holds the mock's record of calls, `mock.mock`. The reference is weak, so that the record can be
   * garbage-collected after `mockClear` has replaced it.
   */
  readonly record: WeakSet<object>;
}

function stateOf(mock: Trainable, implementation: AnyFunction | undefined): MockState {
  return { implementation, record: new WeakSet<object>().add(mock.mock) };
}

/** Keeps one mock's trainings, and keeps them installed as its implementation. */
export class Trainer implements Layer {
  private readonly target: RuleTarget;
  private live: Trainings;
  /**
   * The trainings that `jest.resetAllMocks()` removed before they had answered a call. They no
   * longer answer, but `verifyAllWhenMocksCalled` still reports them.
   */
  private dropped: Trainings;
  /**
   * The implementation that the mock had when it was first passed to `when`. As in jest-when, we
   * still remember it after `jest.resetAllMocks()`.
   */
  private original: AnyFunction | undefined;
  /** The implementation that runs the mock's `resolveWith` rules, if the mock has such rules. */
  private rules: AnyFunction | undefined;
  /**
   * The state of the mock when it was last given an implementation, which `noticeReset` compares
   * with the present state. It is `undefined` until the mock is passed to `when`, and after
   * `forget`.
   */
  private lastSeen: MockState | undefined;

  constructor(private readonly mock: Trainable) {
    this.target = {
      mock,
      name: () => mock.getMockName(),
      callThrough: (thisArg, args): unknown => this.beneath?.apply(thisArg, args),
    };
    this.live = this.newTrainings();
    this.dropped = this.newTrainings();

    const mockReset = mock.mockReset.bind(mock);
    mock.mockReset = () => {
      this.forget();
      return mockReset();
    };
    // `mockReturnValue`, `mockResolvedValue` and similar methods all call `mockImplementation`, so
    // wrapping this one method tells us of every new implementation.
    const mockImplementation = mock.mockImplementation.bind(mock);
    mock.mockImplementation = (implementation: AnyFunction | undefined) => {
      this.noticeReset();
      if (implementation !== this.live.implementation) this.rules = undefined;
      this.lastSeen &&= stateOf(mock, implementation);
      return mockImplementation(implementation);
    };
  }

  /**
   * The function that a call runs if no training matches it. The environment sets this property
   * when the mock gains or loses `resolveWith` rules.
   */
  get beneath(): AnyFunction | undefined {
    return this.rules ?? this.original;
  }

  set beneath(implementation: AnyFunction | undefined) {
    this.rules = answersByRules(implementation) ? implementation : undefined;
    if (!this.rules) this.original = implementation;
  }

  /**
   * Registers this trainer at each `when(mock)`. The first time, it also saves the mock's
   * implementation.
   */
  begin(): void {
    trainers.add(this);
    if (this.lastSeen) return;
    const implementation = this.mock.getMockImplementation();
    this.original = answersByRules(implementation) ? undefined : implementation;
    this.lastSeen = stateOf(this.mock, implementation);
  }

  train(training: Training): void {
    this.begin();
    this.noticeReset();
    const current = this.mock.getMockImplementation();
    this.mock.mockImplementation(this.live.implementation);
    if (answersByRules(current)) this.rules = current;
    const { live, dropped } = this;
    const { pattern, isOnce } = training;
    const replaced = isOnce ? [] : live.removeReplaced(pattern);
    if (!isOnce) dropped.removeReplaced(pattern);
    const hadNone = live.isEmpty;
    const rule = live.add(training);
    if (!live.observer || !pattern) return;

    live.observer.noteTraining(rule, this.mock);
    // A stub can affect a test without ever answering a call. That happens if it replaced a stub
    // that matched other calls too, or if it replaced another implementation of the mock.
    // `noteEffect` keeps the reporter from listing such a stub as unused.
    const isOther = ({ matchers }: Pattern): boolean =>
      matchers.length !== pattern.matchers.length ||
      fingerprintOf(matchers).shape !== fingerprintOf(pattern.matchers).shape;
    const keepsOtherCalls =
      current === live.implementation || (hadNone && current === this.beneath);
    if (replaced.some(isOther) || !keepsOtherCalls) live.observer.noteEffect(rule);
  }

  untrain(pattern: Pattern | undefined): void {
    this.live.removeEqual(pattern);
    this.dropped.removeEqual(pattern);
  }

  /**
   * Removes every training, and puts back the implementation that the mock had before the first
   * one. If the mock has `resolveWith` rules, they stay in force.
   */
  restore(): void {
    this.noticeReset();
    if (this.lastSeen && !answersByRules(this.mock.getMockImplementation()))
      this.mock.mockImplementation(this.beneath);
    this.forget();
  }

  uncalled(): Uncalled[] {
    return [...this.dropped.uncalled(), ...this.live.uncalled()];
  }

  /**
   * Checks whether `jest.resetAllMocks()` has run, and drops the trainings if so. That function
   * does not call each mock's `mockReset`, so we recognise it by its effect: both the mock's
   * implementation and its record of calls have been replaced.
   */
  private noticeReset(): void {
    const { lastSeen, mock } = this;
    const implementation = mock.getMockImplementation();
    if (!lastSeen || implementation === lastSeen.implementation || lastSeen.record.has(mock.mock))
      return;
    for (const [, training] of this.live.uncalled()) this.dropped.add(training);
    this.live = this.newTrainings();
    this.rules = undefined;
    this.lastSeen = stateOf(mock, implementation);
  }

  private forget(): void {
    this.live = this.newTrainings();
    this.dropped = this.newTrainings();
    this.rules = undefined;
    this.lastSeen = undefined;
    trainers.delete(this);
  }

  private newTrainings(): Trainings {
    const trainings = new Trainings(this.target, this.mock, () => this.rules !== undefined);
    markAsLayer(trainings.implementation, this);
    return trainings;
  }
}
