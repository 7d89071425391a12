/** Modules that a script builds, for `Chip.use`. Each is a Chip, of which one part is taken. */
import { Chip } from './chip.ts';
import type { ModuleKind } from './imports.ts';
import type { PackageOptions } from './types.ts';

function inPackage(module: Chip, source: PackageOptions['package']): void {
  if (typeof source === 'object') module.registerSource(source[0], source[1], { ref: source[2] });
  module.store.source = typeof source === 'object' ? source[0] : source;
}

/** Gives `flowgraph.<name>`, with its tools and the values that are set for its steps. */
export class Flow extends Chip {
  /** @internal */
  override readonly kind: ModuleKind = 'flowgraph';
}

/** Gives `checklist.<name>`. */
export class Checklist extends Chip {
  /** @internal */
  override readonly kind: ModuleKind = 'checklist';
}

/** Gives `pdk.<name>`. */
export class PDK extends Chip {
  /** @internal */
  override readonly kind: ModuleKind = 'pdk';

  constructor(name: string, options: PackageOptions = {}) {
    super(name, options);
    inPackage(this, options.package);
  }
}

/** Gives `fpga.<name>`. */
export class FPGA extends Chip {
  /** @internal */
  override readonly kind: ModuleKind = 'fpga';

  constructor(name: string, options: PackageOptions = {}) {
    super(name, options);
    inPackage(this, options.package);
  }
}

/** Becomes `library.<name>`. With `autoEnable`, using it also adds it to `option.library`. */
export class Library extends Chip {
  /** @internal */
  override readonly kind: ModuleKind = 'library';

  constructor(name: string, options: PackageOptions & { readonly autoEnable?: boolean } = {}) {
    super(name, options);
    inPackage(this, options.package);
    this.enablesItself = options.autoEnable === true;
  }
}
