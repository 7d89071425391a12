/** Adds up parallel transistors. Netgen 1.5.133 no longer compares the sizes of those that it merges itself. */
import { spiceNumber, type Element, type Subcircuit } from '../../../src/formats/spice.ts';

interface Transistor {
  /** The same for all that are in parallel. */
  readonly key: string;
  readonly width: number;
}

const isNamed = (word: string, name: string): boolean => word.toLowerCase().startsWith(`${name}=`);

function transistorOf({ name, nets, rest: [model = '', ...parameters] }: Element): Transistor | undefined {
  const valueOf = (key: string, fallback = ''): number =>
    spiceNumber(parameters.find((word) => isNamed(word, key))?.slice(key.length + 1) ?? fallback);
  const [width, length] = [valueOf('w') * valueOf('m', '1'), valueOf('l')];
  if (nets.length !== 4 || !(/^m/i.test(name) || /fet|mos/i.test(model)) || !(width > 0 && length > 0))
    return undefined;
  const [drain, gate, source, bulk] = nets;
  return { key: [model, length.toPrecision(6), gate, bulk, ...[drain, source].sort()].join(' '), width };
}

export function withFingersMerged(cell: Subcircuit, isDefined: (name: string) => boolean): Subcircuit {
  const others: Element[] = [];
  const groups = new Map<string, { first: Element; width: number }>();
  for (const element of cell.elements) {
    const transistor = isDefined(element.rest[0] ?? '') ? undefined : transistorOf(element);
    if (!transistor) others.push(element);
    else {
      const { first = element, width = 0 } = groups.get(transistor.key) ?? {};
      groups.set(transistor.key, { first, width: width + transistor.width });
    }
  }
  const merged = Array.from(groups.values(), ({ first, width }) => ({
    ...first,
    rest: [...first.rest.filter((word) => !isNamed(word, 'w') && !isNamed(word, 'm')), `w=${width.toExponential(5)}`],
  }));
  return { ...cell, elements: [...others, ...merged] };
}
