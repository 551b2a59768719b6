/** Records which modules import each module. Modules are identified by their file paths. */
export class Importers {
  private readonly byModule = new Map<string, Set<string>>();

  add(module: string, importer: string): void {
    this.byModule.set(module, (this.byModule.get(module) ?? new Set()).add(importer));
  }

  /** Returns `module` and every module that imports it, directly or through other modules. */
  leadingTo(module: string): Set<string> {
    const found = new Set([module]);
    for (const it of found) for (const importer of this.byModule.get(it) ?? []) found.add(importer);
    return found;
  }
}
