// After `resetModules()`, a module or a mock factory runs again, and declares the same rules on new
// mocks. This file recognises that case. The old copy's rules then no longer count for `after` and
// `until`, and a retry of the test does not verify them.
import type { CompiledRule, RuleNames } from '@resolve-with/core';
import type { Declaration } from '../mocks/declaration';

/**
 * Marks a module's rules as outdated when a newer copy of the module declares them again. Two
 * `resolveWith` calls count as copies if they ran in different loads of a module, and their stacks
 * are the same from the call down to the module loader.
 */
export class ModuleCopies {
  private readonly latest = new Map<string, { load: number; declarations: Declaration[] }>();
  private readonly outdated = new WeakSet<Declaration>();

  constructor(
    private readonly names: RuleNames<CompiledRule>,
    private readonly loaderFile: RegExp,
  ) {}

  note(declaration: Declaration, load: number): void {
    const { rules, site } = declaration.list;
    // Marking a rule as outdated affects only `after` and `until`, which refer to the rule's
    // `name`, and the check of its `expectCalls`. So we can skip a list that has neither key.
    if (!rules.some((rule) => rule.name !== undefined || rule.expectation)) return;
    const stackKey = site.wayFromLoader(this.loaderFile);
    const earlier = this.latest.get(stackKey);
    if (earlier?.load === load) {
      earlier.declarations.push(declaration);
      return;
    }
    for (const old of earlier?.declarations ?? []) {
      this.outdated.add(old);
      this.names.forgetAnswers(old.list);
      this.names.remove(old.list);
    }
    this.latest.set(stackKey, { load, declarations: [declaration] });
  }

  isOutdated(declaration: Declaration): boolean {
    return this.outdated.has(declaration);
  }
}
