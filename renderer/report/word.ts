import {
  BorderStyle,
  Document,
  Footer,
  HeadingLevel,
  ImageRun,
  Math as Equation,
  MathRun,
  Packer,
  PageNumber,
  Paragraph,
  Table,
  TableBorders,
  TableCell,
  TableRow,
  TextRun,
  WidthType,
} from 'docx'
import { latexToMath } from 'docx/math'
import { pngOf } from '../charts/figures.ts'
import { printable } from '../ui/text.ts'
import { FIGURE, usesLetter, type Block } from './blocks.ts'

/** Word measures pages in twentieths of a point, type in half points, and pictures in pixels at 96 dpi. */
const PAGES = { letter: { width: 12_240, height: 15_840 }, a4: { width: 11_906, height: 16_838 } }
const TEXT_WIDTH = 9000
const PIXELS_PER_INCH = 96
const RULE = { style: BorderStyle.SINGLE, size: 6, color: '000000' }

const STYLES = {
  document: { run: { font: 'Times New Roman', size: 22 }, paragraph: { spacing: { after: 120 } } },
  title: { run: { size: 36, bold: true } },
  heading1: {
    run: { size: 26, bold: true, color: '000000' },
    paragraph: { keepNext: true, spacing: { before: 320, after: 120 } },
  },
}

/** A sign of a user's name, which the typesetter gave by its code, as the reader of LaTeX takes it. */
function escaped(code: string): string {
  const sign = printable(String.fromCodePoint(Number(code)))
  if (sign === '\\') return '\\textbackslash{}'
  return '&%#_{}$'.includes(sign) ? `\\${sign}` : sign
}

/** An equation that Word can edit. One that the reader of LaTeX refuses stays as its text. */
function equationOf(typeset: string): Equation {
  const latex = typeset.replace(/\\char(\d+)\{\}/g, (_, code: string) => escaped(code))
  try {
    return new Equation({ children: latexToMath(latex) })
  } catch {
    return new Equation({ children: [new MathRun(latex)] })
  }
}

function tableOf({ columns, rows }: Extract<Block, { is: 'table' }>): Table {
  // A heading wraps between its words, and a cell only if it is long.
  const needs = columns.map(({ title }, i) => {
    const lengths = [...title.split(' '), ...rows.map((row) => row[i])].map(({ length }) => length)
    return 3 + Math.min(36, Math.max(...lengths))
  })
  const total = needs.reduce((sum, need) => sum + need)
  const widths = needs.map((need) => Math.round((TEXT_WIDTH * need) / total))
  const rowOf = (cells: string[], isHead: boolean, keepNext: boolean) =>
    new TableRow({
      tableHeader: isHead,
      cantSplit: true,
      children: cells.map(
        (text, i) =>
          new TableCell({
            width: { size: widths[i], type: WidthType.DXA },
            verticalAlign: isHead ? 'bottom' : 'top',
            borders: isHead ? { bottom: RULE } : {},
            children: [
              new Paragraph({
                keepNext,
                alignment: columns[i].numeric ? 'right' : 'left',
                spacing: { before: 30, after: 30 },
                children: [new TextRun({ text: printable(text), size: 18 })],
              }),
            ],
          }),
      ),
    })
  const titles = columns.map(({ title }) => title)
  return new Table({
    width: { size: TEXT_WIDTH, type: WidthType.DXA },
    columnWidths: widths,
    margins: { left: 70, right: 70 },
    borders: { ...TableBorders.NONE, top: RULE, bottom: RULE },
    // A short table stays on one page.
    rows: [
      rowOf(titles, true, true),
      ...rows.map((row, i) => rowOf(row, false, i < Math.min(15, rows.length - 1))),
    ],
  })
}

async function partsOf(block: Block): Promise<(Paragraph | Table)[]> {
  if (block.is === 'table') return [tableOf(block), new Paragraph({ spacing: { after: 0 } })]
  if (block.is === 'equation')
    return [new Paragraph({ alignment: 'center', children: [equationOf(block.latex)] })]
  if (block.is === 'figure') {
    const { x, y } = block.plot
    const picture = new ImageRun({
      type: 'png',
      data: await pngOf(block.plot, FIGURE),
      transformation: { width: FIGURE.width * PIXELS_PER_INCH, height: FIGURE.height * PIXELS_PER_INCH },
      altText: { name: 'Figure', description: printable(`${y.title} against ${x.title}`) },
    })
    return [new Paragraph({ alignment: 'center', children: [picture] })]
  }
  const text = printable(block.text)
  if (block.is === 'caption')
    return [new Paragraph({ keepNext: true, children: [new TextRun({ text, bold: true, size: 20 })] })]
  const heading = { title: HeadingLevel.TITLE, heading: HeadingLevel.HEADING_1, text: undefined }[block.is]
  return [new Paragraph({ text, heading })]
}

export async function wordOf(blocks: Block[]): Promise<Uint8Array<ArrayBuffer>> {
  const pageNumber = new Paragraph({
    alignment: 'center',
    children: [new TextRun({ children: [PageNumber.CURRENT] })],
  })
  const document = new Document({
    creator: 'Oligopoly Workbench',
    styles: { default: STYLES },
    sections: [
      {
        properties: { page: { size: usesLetter() ? PAGES.letter : PAGES.a4 } },
        footers: { default: new Footer({ children: [pageNumber] }) },
        children: (await Promise.all(blocks.map(partsOf))).flat(),
      },
    ],
  })
  return new Uint8Array(await Packer.toArrayBuffer(document))
}
