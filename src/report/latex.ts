import { columnTexts, type Report } from './cells.ts'
import { escapeLatex } from './latex-text.ts'
import type { Table } from './tables.ts'

/** A float cannot break across pages. */
const MOST_ROWS_IN_FLOAT = 35

/** About what a line of an article holds. */
const MOST_CHARACTERS = 72

function isWide(table: Table): boolean {
  const widths = columnTexts(table).map(
    (texts, i) => 2 + Math.max(table.columns[i].title.length, ...texts.map(({ length }) => length)),
  )
  return widths.reduce((sum, width) => sum + width, 0) > MOST_CHARACTERS
}

const isLong = ({ rows }: Table) => rows.length > MOST_ROWS_IN_FLOAT

/** A true minus sign, and powers of ten as a journal sets them. */
function numberOf(text: string): string {
  if (!/^[-+−]|e/.test(text)) return escapeLatex(text)
  const math = text
    .replace('−', '-')
    .replaceAll(',', '{,}')
    .replace('%', '\\%')
    .replace(/e(-?\d+)/, ' \\times 10^{$1}')
  return `$${math}$`
}

function environmentOf(table: Table, caption: string): string[] {
  const { columns, rows } = table
  const texts = columnTexts(table)
  const line = (cells: string[]) => `    ${cells.join(' & ')} \\\\`
  const alignment = columns.map(({ kind }) => (kind === 'text' ? 'l' : 'r')).join('')
  const head = ['    \\toprule', line(columns.map(({ title }) => escapeLatex(title))), '    \\midrule']
  const body = rows.map((cells, row) =>
    line(texts.map((column, i) => (typeof cells[i] === 'number' ? numberOf : escapeLatex)(column[row]))),
  )
  if (isLong(table)) {
    return [
      `\\begin{longtable}{${alignment}}`,
      line([`\\caption{${caption}}`]),
      ...[...head, '    \\endfirsthead', ...head, '    \\endhead', ...body, '    \\bottomrule'],
      '\\end{longtable}',
    ]
  }
  return [
    '\\begin{table}[htbp]',
    '  \\centering',
    `  \\caption{${caption}}`,
    ...(isWide(table) ? ['  \\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%'] : []),
    `  \\begin{tabular}{${alignment}}`,
    ...[...head, ...body, '    \\bottomrule'],
    `  \\end{tabular}${isWide(table) ? '}' : ''}`,
    '\\end{table}',
  ]
}

/** Tables for a paper's `\input`, rounded as the window rounds them. The first caption carries the note. */
export function latexOf({ subject, note, tables }: Report): string {
  const packages = [
    'booktabs',
    tables.some((table) => !isLong(table) && isWide(table)) && 'graphicx',
    tables.some(isLong) && 'longtable',
  ]
    .filter(Boolean)
    .join()
  const environments = tables.map((table, index) => {
    const caption = `${subject}: ${table.title}${note && index === 0 ? `. ${note}` : ''}`
    return environmentOf(table, escapeLatex(caption)).join('\n')
  })
  return `% Needs \\usepackage{${packages}}\n${environments.join('\n\n')}\n`
}
