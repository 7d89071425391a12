import fs from 'node:fs';
import path from 'node:path';

/** The licence of each package that went into a bundle, as a comment. */
export function notices(root, inputs) {
  const packages = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const texts = [...new Set(packages)].sort().map((folder) => {
    const licence = fs.readFileSync(path.resolve(root, folder, 'LICENSE'), 'utf8');
    return `${folder.replace(/^.*node_modules\//, '')}\n\n${licence.replaceAll('\r', '').trim()}`;
  });
  if (texts.length === 0) return '';
  return `/*! This file includes:\n\n${texts.join('\n\n----\n\n')}\n*/\n`;
}
