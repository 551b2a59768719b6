// After `resetModules()` a module or a factory runs again, and gives rules to new mocks.
import type { CompiledRule, RuleNames } from '@resolve-with/core';
import type { Declaration } from '../mocks/declaration';

/** Two declarations with the same stack up to the loader, in two loads, are two copies of one. */
export class ModuleCopies {
  private readonly latest = new Map<string, { load: number; declarations: Declaration[] }>();
  private readonly outdated = new WeakSet<Declaration>();

  constructor(
    private readonly names: RuleNames<CompiledRule>,
    private readonly loaderFile: RegExp,
  ) {}

  note(declaration: Declaration, load: number): void {
    const { rules, site } = declaration.list;
    // Only names and expectations are affected.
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
