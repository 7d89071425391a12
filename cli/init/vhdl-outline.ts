/** Reads the design units of a VHDL file, with their ports and instances. Units' names are in lower case. */
import { vhdlCode } from '../../src/formats/vhdl.ts';
import { bitsBetween, newUnit, type Outline, type Port, type Unit } from './units.ts';

const OPENING = /\b(entity|package\s+body|package|architecture\s+\w+\s+of)\s+(\w+)\s+is\b/gi;
const INSTANCE = /:\s*(?:entity\s+(?:\w+\.)?(\w+)|(?:component\s+)?(\w+)\s+(?:generic|port)\s+map\b)/gi;

function portsOf(entity: string): Port[] {
  const [, list = ''] = /\bport\s*\(([^]*?)(?:\bend\b|\bbegin\b|$)/i.exec(entity) ?? [];
  return list.split(';').flatMap((declaration) => {
    const [, names = '', mode = 'in', type = ''] =
      /^\s*(?:signal\s)?([\w\s,]+):\s*(?:(in|out|inout|buffer)\s)?([^]*)/i.exec(declaration) ?? [];
    const [, left, right] = /\(\s*(\d+)\s+(?:down)?to\s+(\d+)\s*\)/i.exec(type) ?? [];
    const bits = /^\s*(?:std_u?logic|bit|boolean)\b/i.test(type) ? 1 : bitsBetween(left, right);
    return Array.from(names.matchAll(/\w+/g), ([name]) => ({ name, isInput: mode.toLowerCase() === 'in', bits }));
  });
}

export function vhdlOutline(text: string): Outline {
  const code = vhdlCode(text).replace(/\s+/g, ' ');
  const lower = code.toLowerCase();
  const selected = Array.from(lower.matchAll(/\b(?:use\s+(?!ieee\.|std\.)\w+|work)\.(\w+)/g), ([, name = '']) => name);
  const openings = [...code.matchAll(OPENING)];
  const units = openings.map(({ index, 1: keyword = '', 2: name = '' }, at): Unit => {
    const kind = /^entity$/i.test(keyword) ? 'module' : /^package$/i.test(keyword) ? 'package' : 'body';
    const unit = newUnit(name.toLowerCase(), kind);
    const own = code.slice(index, openings[at + 1]?.index);
    if (kind === 'module') unit.ports.push(...portsOf(own));
    for (const [, entity, component] of own.matchAll(INSTANCE))
      unit.needs.add((entity ?? component ?? '').toLowerCase());
    for (const [, signal = ''] of own.matchAll(/\b(?:rising|falling)_edge\s*\(\s*(\w+)/gi)) unit.edges.add(signal);
    for (const each of selected) unit.mentions.add(each);
    return unit;
  });
  return {
    units,
    includes: [],
    definedMacros: new Set(),
    usedMacros: new Set(),
    dataFiles: [],
    freeRuns: /\b(\w+)\s*<=\s*not\s+\1\s+after\b(?![^;]*\bwhen\b)/.test(lower),
    finishes: /\b(?:finish|stop)\s*[(;]/.test(lower),
  };
}
