import { describe, expect, test } from 'vitest'
import { readFirms } from '../../../src/tables/read/firms.ts'
import { costsIn, firmsIn, read, refusalOf } from './reading.ts'

const CLEAN = 'name,owner,c,capacity\nMüller,Nord,1200.5,1500\nCafé,Nord,0.35,\nSud,,990,400\n'
const FIRMS = [
  { name: 'Müller', owner: 'Nord', max: 1500, parameters: { c: 1200.5 } },
  { name: 'Café', owner: 'Nord', parameters: { c: 0.35 } },
  { name: 'Sud', max: 400, parameters: { c: 990 } },
]
const GERMAN = 'name;owner;c;capacity\nMüller;Nord;1.200,50 €;1.500\nCafé;Nord;0,35 €;\nSud;;990 €;400\n'

const column = (...cells) => `name\tc\n${cells.map((cell, i) => `F${i}\t${cell}`).join('\n')}`

describe('a table as people save it gives the firms of a clean one', () => {
  test.for(
    Object.entries({
      clean: CLEAN,
      'byte-order mark': Buffer.from(`\ufeff${CLEAN}`),
      'UTF-16, as Excel saves Unicode text': Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
      'UTF-16, big-endian and unmarked': Buffer.from(CLEAN, 'utf16le').swap16(),
      'Windows-1252 with euros': Buffer.from(GERMAN.replaceAll('€', '\x80'), 'latin1'),
      'decomposed accents': CLEAN.normalize('NFD'),
      'semicolons and decimal commas': GERMAN,
      "Excel's sep line": `sep=;\n${GERMAN}`,
      'thousands and dollars': CLEAN.replace('1200.5,1500', '"$1,200.50", "1,500"'),
      'letter case and units': CLEAN.replace(
        'name,owner,c,capacity',
        'FIRM,Owner,C (€/t),Capacity [kt]',
      ).replace('é,Nord', 'é,NORD'),
      'stray spaces': CLEAN.replaceAll(',', ' \u00a0, '),
      'empty rows and columns': `\n,,,,\n${CLEAN.replace(/^(?=.)/gm, ',').replace('\n,C', '\n\n,,,,\n,C')}`,
      'a title': `Plants\nCosts, in euros; 2024\n\n${CLEAN}`,
      'a total and a source': `${CLEAN}Total,,2190.85,1900\n\nSource: our survey\n`,
      'a total without a label': `${CLEAN},,,1900\n`,
      'a subtotal': CLEAN.replace('Sud', 'Nord total,,,1500\nSud'),
      'a total on top': CLEAN.replace('Müller', 'Total,,,1900\nMüller'),
      'a row of units': CLEAN.replace('Müller', '-,,€/t,(kt)\nMüller'),
      'full-width characters': CLEAN.replace('1200.5', '１２００．５').replace('capacity', 'capacity（kt）'),
      'a full stop after an owner': CLEAN.replace('é,Nord', 'é,Nord.'),
      'a code fence': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
      'the header again': CLEAN.replace('Sud', 'name,owner,c,capacity\nSud'),
      'CR LF': CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'mixed line ends': CLEAN.replace('\n', '\r\n').replace('\nSud', '\rSud'),
      'words for nothing': CLEAN.replace('0.35,', '0.35,n/a').replace('Sud,', 'Sud,-'),
      'longer headings': CLEAN.replace(
        'name,owner,c,capacity',
        'Power station,Operator,c,Installed capacity (MW)',
      ),
      'a unit without brackets': CLEAN.replace('capacity', 'Pmax_MW'),
      'a row for the system': `${CLEAN}System,,730,1900\n`,
      'firms in columns': 'name,Müller,Café,Sud\nowner,Nord,Nord,\nc,1200.5,0.35,990\ncapacity,1500,,400',
      'companies beside plants': CLEAN.replace('name,owner', 'Plant,Company'),
    }),
  )('%s', ([, source]) => expect(firmsIn(source)).toEqual(FIRMS))
})

test.for([
  ['1 234,5', 1234.5],
  ["1'234.5", 1234.5],
  ['1\u202f234', 1234],
  ['1,234,567', 1234567],
  ['1.234.567', 1234567],
  ['12,34,567', 1234567],
  ['0,123', 0.123],
  ['1234,567', 1234.567],
  ['1,5E+03', 1500],
  ['(5)', -5],
  ['−€5', -5],
  ['5-', -5],
  ['EUR 5', 5],
  ['7,5%', 0.075],
  ['.5', 0.5],
])('%s is %d', ([text, value]) => expect(costsIn(column(text))).toEqual([value]))

test.for([
  '1,2,3',
  '12 34',
  '1.2.2024',
  '2024-01-03',
  '1/2',
  '10²',
  '5k',
  '500 MW',
  '0x10',
  '1e999',
  '--5',
  '<5',
  '5-10',
  'TRUE',
])('%s is no number', (text) =>
  expect(refusalOf(column(text))).toContain(`row 2, column B (c): "${text}" is not a number`),
)

test.for(['quality', 'intercept'])('a product without its %s gets a note that it is 0', (key) => {
  const model = { kind: 'bertrand', cost: 'q', demand: {}, products: [{ name: 'Old', [key]: 4 }] }
  const notesOn = (table) => readFirms(table, model).notes
  expect(notesOn(`name,${key}\nA,3\nB,0`)).toEqual([])
  expect(notesOn(`name,${key}\nA,3\nB,n/a`)).toEqual([expect.stringContaining(`row 3, the ${key} is 0`)])
  expect(notesOn('name,owner\nA,X\nB,Y')).toEqual([`No column gives the ${key}, so it is 0 in every row.`])
})

describe('currencies', () => {
  const notesOn = (heading, cell, fixed = '') =>
    read(`name\tMC (${heading})\tFixed cost\nA\t${cell}\t${fixed}`).notes.filter((note) =>
      /currency/.test(note),
    )

  test('that differ get a note, which says where each stands', () => {
    expect(notesOn('€/t', '$5')).toEqual([
      expect.stringMatching(/€ in the heading of the column B.*\$ in the cells of the column B/),
    ])
    expect(notesOn('€/t', '5', '£9')).toEqual([expect.stringMatching(/€ .*column B.*£ .*column C/)])
    expect(notesOn('$', '5 USD', '9 CAD')).toEqual([expect.stringMatching(/USD .*CAD /)])
  })

  test.for([
    ['EUR/t', '€5'],
    ['euros', '5 EUR'],
    ['USD', 'US$5'],
    ['Dollars', '$5'],
    ['BRL', 'R$ 5'],
    ['CHF', 'Fr. 5'],
    ['DKK', '5 kr.'],
    ['PLN', '5 zł'],
    ['INR', 'Rs. 5'],
  ])('are one in a heading of %s and a cell of %s', ([heading, cell]) => {
    expect(firmsIn(`name\tMC (${heading})\nA\t${cell}`)).toHaveLength(1)
    expect(notesOn(heading, cell)).toEqual([])
  })
})

describe('what is ambiguous', () => {
  test('is refused with its row, column and cause', () => {
    expect(refusalOf(column(5, '1,234'))).toContain('row 3, column B (c): "1,234" may mean 1234 or 1.234')
    expect(refusalOf('name;c\nA;1.234')).toContain('may mean 1.234 or 1234')
    expect(refusalOf('name,c\nA,"1,234"')).toContain('may mean 1234 or 1.234')
  })

  test('is settled by other cells, or by the user', () => {
    expect(costsIn(column('1,234', '2,5'))).toEqual([1.234, 2.5])
    expect(costsIn(column('1,234', '2.5'))).toEqual([1234, 2.5])
    expect(costsIn('name,c\nA,1.234')).toEqual([1.234])
    expect(costsIn(column('1,234'), { decimal: 'comma' })).toEqual([1.234])
  })

  test.for([
    [column('1,5', '2.5'), /row 3.*does not fit a decimal comma/],
    [column('5%', '7'), /row 3.*no per cent sign/],
    [column('$5', '€7'), /row 3.*one currency/],
    [column('-'), /may mean zero/],
    [column(5, ''), /row 3.*no value for c/],
    ['name,c,max\nA,1,234,50\nB,2,60', /row 2: This row has 4 cells.*double quotes/],
    ['name,c,max\nA,1,234,\nB,2,', /row 2: This row has 4 cells/],
    ['name,c\nA,1\nB,2\nTotal,7', /row 4: .*not the sum/],
    ['name,c\nA,1\nB,2\nTotal Energies,3', /row 4: .*may be a firm, or the total/],
    ['name,c\nA,1\n\nImports', /row 4: "Imports" stands apart/],
    ['name,c\nA,1\nA,2', /row 3.*name of row 2/],
    ['name,c\nA,1\n,2', /row 3.*name is missing/],
    ['name,c,C\nA,1,2', /column C \(C\): This means the same as the column B/],
    ['name,c\n"A,1\nB,2', /row 2: A double quote/],
    ['name,c,max\nA,1,#REF!', /shows #REF!/],
    ['A,1\nB,2', /No column holds the names/],
    ['name,c', /No firm follows/],
    ['', /empty/],
  ])('%j is refused', ([source, message]) => expect(refusalOf(source)).toMatch(message))

  test('a firm named Total stays one if the user says so, or if its name is fuller', () => {
    expect(costsIn('name,c\nA,1\nB,2\nTotal,7', { rows: { 4: true } })).toEqual([1, 2, 7])
    expect(costsIn('name,c\nA,1\nB,2\nTotal Energies,7')).toEqual([1, 2, 7])
    expect(costsIn('name,c\nA,1\nAll Star,1')).toEqual([1, 1])
  })

  test('a code page is named in a note, or refused where it cannot be Western', () => {
    expect(read(Buffer.from(CLEAN, 'latin1')).notes[0]).toContain('Windows-1252, which gives "Müller"')
    const polish = Buffer.from('name,c\n\xa3\xf3d\x9f,1', 'latin1')
    expect(refusalOf(polish)).toMatch(/line 2: .*encoding is unknown/)
    expect(firmsIn(polish, { encoding: 'windows-1250' })[0].name).toBe('Łódź')
    expect(refusalOf(Buffer.from([0xff, 0xfe, 0, 0, 0x6e, 0, 0, 0]))).toContain('Save it as UTF-8')
  })
})

describe('columns', () => {
  test('a bare cost is asked about, and may be declared a cost a unit', () => {
    expect(refusalOf('name,cost\nA,30')).toMatch(/row 2, column B \(cost\).*cost a unit.*30\*q/)
    expect(firmsIn('name,cost\nA,30', { roles: { 1: 'unitCost' } })).toEqual([{ name: 'A', cost: '30*q' }])
    expect(firmsIn('name,Marginal cost\nA,30')).toEqual([{ name: 'A', cost: '30*q' }])
  })

  test.for(['MC', 'Variable cost', 'SRMC ($/MWh)', 'Cost (€/t)', 'Cost per tonne', 'Average variable cost'])(
    '%s is a cost a unit',
    (heading) => expect(firmsIn(`Plant,${heading}\nA,30`)).toEqual([{ name: 'A', cost: '30*q' }]),
  )

  test.for(['MW', 'Size (MW)', 'Rated power (MW)', 'Summer capacity', 'Clinker capacity (kt)', 'Max. gen.'])(
    '%s is a capacity',
    (heading) => expect(firmsIn(`Plant,c,${heading}\nA,1,30`)[0].max).toBe(30),
  )

  test.for(['Capacity factor', 'Spare capacity', 'Share of capacity'])('%s is not', (heading) =>
    expect(firmsIn(`Plant,c,${heading}\nA,1,30`)[0].max).toBeUndefined(),
  )

  test('a heading that a formula reads stays its parameter', () => {
    expect(firmsIn('name,MC\nA,30', {}, { cost: 'mc*q' })).toEqual([{ name: 'A', parameters: { mc: 30 } }])
    expect(firmsIn('name,cost,cap\nA,q^2/cap,30')[0].parameters).toEqual({ cap: 30 })
  })

  test("parameters match the model's formulas and the table's own, whatever the case", () => {
    expect(firmsIn('name,cost,BETA,fixed cost\nA,β*q + Fixed_Cost,2,3')[0].parameters).toEqual({
      β: 2,
      Fixed_Cost: 3,
    })
    expect(firmsIn('name,k,K\nA,1,2', {}, { cost: 'k*q + K*q^2' })[0].parameters).toEqual({ k: 1, K: 2 })
    expect(refusalOf('name,AB\nA,1', {}, { cost: 'ab*q + Ab*q^2' })).toContain('This may be ab or Ab')
  })

  test('all that is left out or idle is said', () => {
    const { notes } = read('name,c,capcity,Town\nA,1,5,York\nB,2,6,Hull\nAverage,1.5,5.5,')
    expect(notes.join('\n')).toMatch(
      /column D \(Town\) is not used[^]*Row 4 .* an average[^]*Did you mean "capacity"/,
    )
  })

  test('the user may give any column another role', () => {
    const roles = { 0: 'name', 1: 'parameter c', 2: 'max' }
    expect(firmsIn('Werk;Kosten;Leistung\nA;1,5;20', { roles })).toEqual([
      { name: 'A', max: 20, parameters: { c: 1.5 } },
    ])
  })
})
