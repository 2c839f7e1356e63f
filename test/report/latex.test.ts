import { expect, test } from 'vitest'
import { escapeLatex } from '../../src/report/latex-text.ts'
import { latexOf } from '../../src/report/latex.ts'

const table = (rows) => ({
  id: 'firms',
  title: 'Firms',
  columns: [
    { title: 'Firm', kind: 'text' },
    { title: 'Profit', kind: 'number' },
    { title: 'Share', kind: 'share' },
    { title: 'Gap', kind: 'number' },
  ],
  rows,
})

test('a table is set with rules, true minus signs and powers of ten', () => {
  const rows = [
    ['AT&T', 1234.5, 0.75, 2e-13],
    ['[B]', -2000, 0.25, null],
  ]
  expect(latexOf({ subject: '50% off', note: 'Nash equilibrium.', tables: [table(rows)] })).toBe(
    String.raw`% Needs \usepackage{booktabs}
\begin{table}[htbp]
  \centering
  \caption{50\% off: Firms. Nash equilibrium.}
  \begin{tabular}{lrrr}
    \toprule
    Firm & Profit & Share & Gap \\
    \midrule
    AT\&T & 1,235 & 75.0\% & $2.000 \times 10^{-13}$ \\
    {[}B{]} & $-2{,}000$ & 25.0\% & -- \\
    \bottomrule
  \end{tabular}
\end{table}
`,
  )
})

test('a long table breaks across pages', () => {
  const latex = latexOf({ subject: 'Many', tables: [table(Array(60).fill(['A', 1, 1, 0]))] })
  expect(latex).toMatch(/^% Needs \\usepackage\{booktabs,longtable\}\n\\begin\{longtable\}/)
  expect(latex.match(/^ +A & /gm)).toHaveLength(60)
})

test.each([
  [String.raw`\emph{a}`, String.raw`\textbackslash{}emph\{a\}`],
  ['#1 $2 a_b^c ~', String.raw`\#1 \$2 a\_b\textasciicircum{}c \textasciitilde{}`],
  ['two\n\nparagraphs', 'two paragraphs'],
  ['λ ≤ z⁰', String.raw`\ensuremath{\lambda} \ensuremath{\le} z\ensuremath{^0}`],
  ['Électricité', 'Électricité'],
])('%j is printed as it stands', (text, escaped) => {
  expect(escapeLatex(text)).toBe(escaped)
})

test('a table that would pass the margin is scaled to the line', () => {
  const latex = latexOf({ subject: 'S', tables: [table([['A'.repeat(60), 1, 1, 1]])] })
  expect(latex).toMatch(/^% Needs \\usepackage\{booktabs,graphicx\}.*\\resizebox.*\\end\{tabular\}\}\n/s)
})
