/** One keyword of a store, for keypaths that are not known until the script runs. */
import { entryName } from '../../exchange/entries.ts';
import { ValueError } from '../errors.ts';
import { nodeNamed } from './cell.ts';
import { isSignedBy, signatureOf } from './signatures.ts';
import type { Access, Keys, Store } from './store.ts';
import type { Parameter } from './types.ts';

export function parameterOf(store: Store, keypath: Keys): Parameter {
  const cell = () => store.root.cellAt(keypath);
  return {
    default: cell().read(cell().defaultItems()),
    get: (access?: Access) => store.get(keypath, access) as never,
    set: (value: unknown, access?: Access) => store.set(keypath, value, access),
    add: (value, access) => store.add(keypath, value, access),
    unset: (node) => store.unset(keypath, node),
    isSet: (node = {}) => store.isSet(keypath, nodeNamed(node)),
    values: () =>
      store
        .cells(keypath)
        .flatMap(([, all]) => all.slots.map(({ items, ...node }) => ({ value: all.read(items), ...node }))),
    sign({ step, index, ...signer }) {
      const node = nodeNamed({ step, index });
      const items = (node.step === undefined ? store.slotFor(keypath, {}) : cell().slotAt(node))?.items ?? [];
      if (items.length === 0) throw new ValueError(`${entryName(keypath, node)} has no value to sign`);
      const signature = signatureOf(items, signer);
      if (
        !store.set(
          keypath,
          items.map(() => signature),
          { field: 'signature', step, index },
        )
      )
        throw new ValueError(`${entryName(keypath)} is locked; sign it first`);
    },
    verify: ({ step, index, ...signer }) =>
      isSignedBy(store.slotFor(keypath, nodeNamed({ step, index }))?.items ?? [], signer),
  };
}
