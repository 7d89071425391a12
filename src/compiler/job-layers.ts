/** Readies a job's layers for merging. What a layer's `input` holds depends on the job's sources, so each is a copy. */
import type { Context } from './context.ts';
import { copyLayer, idleLibraries } from './idle-libraries.ts';
import { fileInputs } from './inputs.ts';
import { merge, without, type Branch } from './layer.ts';
import { declaresSources, PackageScope, type ModuleSource } from './packages.ts';
import { swapLibraries } from './swaps.ts';

export class JobLayerCopies {
  /** Jobs that have the same sources share their copies. */
  private readonly copies = new Map<string, Map<Branch, Branch>>();
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  of(layers: readonly Branch[], moduleSources: readonly ModuleSource[]): Branch[] {
    const { problems } = this.context;
    const own = (layer: Branch) => without(layer, 'jobs', 'matrix', 'use');
    const [first] = layers;
    if (!first) return [];
    const hasSources = layers.some(declaresSources);
    const whole = hasSources ? swapLibraries(layers.map(own).reduce(merge), problems) : first;
    const scope = new PackageScope(whole, this.context);
    for (const { name, spelling, origin } of moduleSources) {
      if (spelling === scope.spellingOf(name)) continue;
      const message = `this module is read before a later layer changes the source "${name}"; use the module in that layer`;
      problems.error(origin, message);
    }
    const idle = hasSources ? idleLibraries(whole) : new Set<string>();
    const identity = JSON.stringify([scope.identity(), ...idle]);
    const copies = this.copies.get(identity) ?? new Map<Branch, Branch>();
    this.copies.set(identity, copies);
    return layers.map((layer) => {
      const known = copies.get(layer);
      if (known) return known;
      const copy = copyLayer(own(layer), idle);
      fileInputs(copy, scope.context);
      copies.set(layer, copy);
      return copy;
    });
  }
}
