import t from 'tap';
import { decodeText } from '../../src/formats/text.ts';

const text = 'name: Zoë “quoted” €\nnext: 1\n';
const utf16 = Buffer.from(text, 'utf16le');

const forms = {
  'UTF-8': Buffer.from(text),
  'UTF-8 with a mark': Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE with a mark': Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE without a mark': utf16,
  'UTF-16BE without a mark': Buffer.from(utf16).swap16(),
  'Windows-1252': Buffer.from('name: Zo\xeb \x93quoted\x94 \x80\nnext: 1\n', 'latin1'),
  CRLF: Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: Buffer.from(text.replaceAll('\n', '\r')),
};
for (const [name, bytes] of Object.entries(forms)) t.equal(decodeText(bytes), text, name);
t.equal(decodeText(Buffer.concat([Buffer.from(text), Buffer.from([0xe9])])), `${text}é`, 'UTF-8 with a stray byte');
t.equal(
  decodeText(Buffer.from('\x93CAF\xc9\x94 \xe9', 'latin1')),
  '“CAFÉ” é',
  'Windows-1252 that is UTF-8 in one place by chance',
);
t.equal(decodeText(Buffer.alloc(0)), '', 'an empty file');
