/** A short report, written once and printed as plain text or as Markdown. */
import { markdownText, oneLine } from '../formats/markup.ts';
import { alignColumns, type Table } from './table.ts';

export type Block = { readonly title: string } | { readonly text: string; readonly items?: readonly string[] } | Table;

function plainLines(block: Block): string[] {
  if ('title' in block) return [oneLine(block.title)];
  if ('text' in block) return [oneLine(block.text), ...(block.items ?? []).map((item) => `  ${oneLine(item)}`)];
  return alignColumns(
    [block.headings, ...block.rows].map((row) => row.map(oneLine)),
    block.isRightAligned,
  );
}

/** At the start of a line, these would begin a list. */
const markdownLine = (text: string) => markdownText(text.trim()).replace(/^(\d*)([-+.)])/, '$1\\$2');

function markdownLines(block: Block): string[] {
  if ('title' in block) return [`### ${markdownText(block.title)}`];
  if ('text' in block)
    return [markdownLine(block.text), ...(block.items ?? []).map((item) => `- ${markdownLine(item)}`)];
  const line = (cells: readonly string[]) => `| ${cells.join(' | ')} |`;
  return [
    line(block.headings.map(markdownText)),
    line(block.headings.map((_, column) => (block.isRightAligned?.(column) ? '---:' : '---'))),
    ...block.rows.map((row) => line(row.map(markdownText))),
  ];
}

export function documentText(blocks: readonly Block[], format: 'text' | 'markdown'): string {
  return `${blocks.map((block) => (format === 'text' ? plainLines : markdownLines)(block).join('\n')).join('\n\n')}\n`;
}
