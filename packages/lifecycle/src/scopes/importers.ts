/** Which modules have imported which, by their paths. */
export class Importers {
  private readonly byModule = new Map<string, Set<string>>();

  add(module: string, importer: string): void {
    this.byModule.set(module, (this.byModule.get(module) ?? new Set()).add(importer));
  }

  /** `module`, and every module that imports it, directly or through others. */
  leadingTo(module: string): Set<string> {
    const found = new Set([module]);
    for (const it of found) for (const importer of this.byModule.get(it) ?? []) found.add(importer);
    return found;
  }
}
