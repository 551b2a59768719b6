import type { AnyFunction, RuleTarget } from '@resolve-with/core';
import type { Pattern } from './conditions';
import { answersByRules, type Layer, markAsLayer } from './layer';
import { type Training, Trainings, type Uncalled } from './trainings';
import type { Trainable } from './types';

/** Every mock that has been trained since it was last reset. */
export const trainers = new Set<Trainer>();

/** Keeps one mock's trainings, and keeps them installed as its implementation. */
export class Trainer implements Layer {
  /** What a call runs if no training matches: the earlier implementation, or `resolveWith` rules. */
  beneath: AnyFunction | undefined;
  private readonly target: RuleTarget;
  private live: Trainings;
  /** What `jest.resetAllMocks()` dropped before it was called. It never answers, but is verified. */
  private dropped: Trainings;
  /** `mock.mock` at the latest training. A reset replaces that object. */
  private record: object | undefined;

  constructor(private readonly mock: Trainable) {
    this.target = {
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
  }

  train(training: Training): void {
    this.install();
    if (!training.isOnce) {
      this.live.removeReplaced(training.pattern);
      this.dropped.removeReplaced(training.pattern);
    }
    this.live.add(training);
  }

  untrain(pattern: Pattern | undefined): void {
    this.live.removeEqual(pattern);
    this.dropped.removeEqual(pattern);
  }

  /** Forgets every training, and puts back what the mock ran before the first. */
  restore(): void {
    if (this.record && !this.wasReset()) this.mock.mockImplementation(this.beneath);
    this.forget();
  }

  uncalled(): Uncalled[] {
    return [...this.dropped.uncalled(), ...this.live.uncalled()];
  }

  private install(): void {
    const current = this.mock.getMockImplementation();
    if (this.wasReset()) {
      for (const [, training] of this.live.uncalled()) this.dropped.add(training);
      this.live = this.newTrainings();
      this.record = undefined;
    }
    if (!this.record || answersByRules(current)) this.beneath = current;
    this.record = this.mock.mock;
    this.mock.mockImplementation(this.live.implementation);
    trainers.add(this);
  }

  /** `jest.resetAllMocks()` tells no mock of it. It takes the implementation and the record. */
  private wasReset(): boolean {
    const isInstalled = this.mock.getMockImplementation() === this.live.implementation;
    return this.record !== undefined && !isInstalled && this.mock.mock !== this.record;
  }

  private forget(): void {
    this.live = this.newTrainings();
    this.dropped = this.newTrainings();
    this.record = undefined;
    trainers.delete(this);
  }

  private newTrainings(): Trainings {
    const trainings = new Trainings(this.target);
    markAsLayer(trainings.implementation, this);
    return trainings;
  }
}
