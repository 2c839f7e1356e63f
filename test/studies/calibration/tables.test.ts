import { describe, expect, test } from 'vitest'
import { describeMistake } from '../../../src/input/mistake.ts'
import { readObservations } from '../../../src/studies/calibration/read-table.ts'

const ABC = { A: 40, B: 35, C: 25 }
const lines = (text) => text.replaceAll(' / ', '\n')
const read = (text, corrections, competition) => readObservations(lines(text), corrections, competition)
const question = (...args) =>
  read(...args)
    .mistakes.map(describeMistake)
    .join('\n')

function rowsIn(...args) {
  expect(question(...args)).toBe('')
  return read(...args).value
}

const outputsIn = (...args) =>
  Object.fromEntries(rowsIn(...args).map(({ name, quantity }) => [name, quantity]))

describe('A, B and C make 40, 35 and 25', () => {
  test.for(
    (
      'Combined|World|World total|Global|Worldwide|System|All firms|All producers|Whole market|Total market|Industry|' +
      'EU-27|Top 3|Big Three|TOTAL:|Total*|Total (2023)|Total 2023|Grand total|Sum|Σ|National|Aggregate|Market size|' +
      'Total output|Total Germany|Gesamt|A + B + C|Sub-total|Overall|Total of the above'
    ).split('|'),
  )('with a last row %s of 100', (name) => {
    const table = `Firm,Output / A,40 / B,35 / C,25 / ${name},100`
    expect(outputsIn(table)).toEqual(ABC)
    expect(read(table).notes.join()).toContain('is left out as a total')
    if (!name.includes('+')) expect(outputsIn(`Firm,Output / ${name},100 / A,40 / B,35 / C,25`)).toEqual(ABC)
  })

  test.for(
    (
      'HHI,3450|HHI (2023),3450|Herfindahl index,0.345|Herfindahl-Hirschman Index,3450|CR3,100|CR 4,100|Year,2023|' +
      'Number of firms,3|Average,33.3|Industry average,33.3|Median,35|Std. dev.,7.6|Max,40|Minimum,25|Price,100|' +
      'Elasticity,1.5|of which exports,10|Growth (%),3|Source:,Eurostat|* estimate,|¹ Provisional|(1) Estimated|' +
      'N,3|Price (EUR per t),95|Concentration (CR3),100|Data year,2023|Updated,2024|a) estimate|Note: in tonnes|Demand,100'
    ).split('|'),
  )('with a row %s', (row) => {
    expect(outputsIn(`Firm,Output / A,40 / B,35 / C,25 / ${row}`)).toEqual(ABC)
    expect(outputsIn(`Firm,Output / A,40 / B,35 / C,25 / Total,100 / ${row}`)).toEqual(ABC)
  })

  test.for([
    'Firm,Output / A,40 / B,35 / Combined,75 / C,25',
    'Firm,Output / C,25 / A,40 / B,35 / Combined,75',
    'Firm,Output / A,40 / B,35 / A+B,75 / C,25 / Total,100',
    'Firm,Output / Top 2,75 / A,40 / B,35 / C,25',
    'Firm,Output / A,40 / B,35 / North total,75 / C,25 / South total,25 / Total,100',
    'Firm,Output,Capacity / Year,2023,2023 / A,40,50 / B,35,50 / C,25,50',
    'Firm,Output,Capacity / ,000 t,000 t / A,40,50 / B,35,50 / C,25,50',
    "Firm,Output,Capacity / Unit,'000,1000 / A,40,50 / B,35,50 / C,25,50",
    'Firm,Output / ,tonnes / ,2023 / A,40 / B,35 / C,25',
    'Firm,Output / A,40* / B,35 (e) / C,25¹ / * estimate,',
    'Firm,Output* / A*,~40 / B¹,35[2] / C†,25 e',
    'Supplier,Sales (000 t) / A,40 / B,35 / C,25',
    'Manufacturer,Units sold,Sales / A,40,1 / B,35,2 / C,25,3',
    'Company name,Annual production 2023 (kt),Capacity utilisation / A,40,80% / B,35,70% / C,25,50%',
    'Name of firm,output_kt / A,40 / B,35 / C,25',
    'Airline,Passengers (m) / A,40 / B,35 / C,25',
    'Firm,Product,Output,Sales / A,Cement,40,1 / B,Cement,35,2 / C,Cement,25,3',
    'Rank,Country,2023 / 1,A,40 / 2,B,35 / 3,C,25',
    'Firm,Output / A (a),40 / B,35 / C,25 / (a) estimate',
    'Firm,Tonnes / A,40 / B,35 / C,25',
    ',Output / A,40 / B,35 / C,25',
    'Firm,A,B,C / Output,40,35,25',
    'Cement in 2023 / ,A,B,C,Total / Output (kt),40,35,25,100 / Capacity,50,50,50,150 / Source: a survey',
    'Year,A,B,C / 2023,40,35,25',
  ])('in %s', (table) => expect(outputsIn(table)).toEqual(ABC))

  test.for([
    'Firm,2022,2023 / A,38,40 / B,36,35 / C,26,25',
    'Firm,Output 2022,Output 2023,Capacity 2023 / A,38,40,50 / B,36,35,50 / C,26,25,50',
    'Firm,Output (2022),Output (2023) / A,38,40 / B,36,35 / C,26,25',
    'Firm,Output,,Capacity / ,2022,2023,2023 / A,38,40,50 / B,36,35,50 / C,26,25,50',
    'Firm,Output,Output / Year,2022,2023 / A,38,40 / B,36,35 / C,26,25',
    ',Output, / Firm,2022,2023 / A,38,40 / B,36,35 / C,26,25',
    ',2022,2023 / Firm,Output,Output / A,38,40 / B,36,35 / C,26,25',
    'Year,A,B,C / 2022,38,36,26 / 2023,40,35,25',
  ])('once the year is chosen in %s', (table) => {
    expect(question(table)).toMatch(/2022.*Choose/s)
    expect(outputsIn(table, { columns: [['quantity', '2023']] })).toEqual(ABC)
  })
})

test.for([
  ['Shell,40 / Total,40 / BP,25', 3],
  ['Total,20 / Shell,40 / BP,25', 3],
  ['A,30 / B,20 / C,50', 3],
  ['A,30 / B,20 / Global Cement,50', 3],
  ['Kuwait,20 / Iraq,30 / Iran,50', 3],
  ['Hertz,30 / Avis,25 / National,20', 3],
  ['Coal,30 / Hydro,20 / Combined cycle,50', 3],
  ['System 1,30 / System 2,20 / System 3,50', 3],
  ['A,30 / World Cement,50 / B,35', 3],
  ['Netflix,30 / Max,20 / Hulu,10', 3],
  ['Unit (1),30 / Unit (2),20 / A,4 / A*,7', 4],
])('each of %s is a firm', ([rows, count]) => expect(rowsIn(`Firm,Output / ${rows}`)).toHaveLength(count))

test.for([
  ['A,40 / B,35 / World,120', 'World', 4],
  ['A,40 / B,35 / Combined,60', 'Combined', 4],
  ['A,40 / B,35 / Cement industry,75', 'Cement industry', 4],
  ['A,40 / B,35 / Merged firm,75 / C,25', 'Merged firm', 4],
  ['A,40 / B,35 / Germany,75', 'Germany', 4],
  ['Shell,40 / BP,25 / Total,65 / Eni,10', 'Eni', 5],
  ['Shell,40 / Total,40', 'Total', 3],
])('of %s the reader asks, and takes the answer', ([rows, name, number]) => {
  const table = `Firm,Output / ${rows}`
  expect(question(table)).toContain(`row ${number}: "${name}`)
  expect(outputsIn(table, { rows: { [number]: true } })).toHaveProperty(name)
  expect(outputsIn(table, { rows: { [number]: false } })).not.toHaveProperty(name)
})

test("a row that sums an owner's plants under its name is asked about", () => {
  expect(question('Plant,Owner,Output / A,Acme,40 / B,Acme,35 / Acme,,75 / C,Bor,25')).toContain(
    'row 4: "Acme',
  )
})

test.for([
  'Acme*',
  'Acme**',
  'Acme¹',
  'Acme (1)',
  'Acme [a]',
  'Acme†',
  'ACME Ltd.',
  '"Acme, Inc."',
  'ditto',
  'Acmé',
])('the owner %s is Acme', (owner) => {
  const rows = rowsIn(`Plant,Owner,Output / A,Acme,40 / B,${owner},35 / C,Bor,25`)
  expect(rows.map((row) => row.owner)).toEqual(['Acme', 'Acme', 'Bor'])
})

test('a message names the place in the file, where firms stand in columns', () => {
  expect(question('Firm,A,B / Output,40,many')).toContain('column C, row 2 (Output): "many" is not a number')
})

test('a column that is not there, or a role that is not, is refused', () => {
  const table = 'Firm,2022,2023 / A,1,2'
  expect(() => read(table, { columns: [['quantity', '1999']] })).toThrow('No column is headed "1999"')
  expect(() => read(table, { columns: [['quantty', '2023']] })).toThrow('Did you mean "quantity"')
  expect(outputsIn(table, { columns: [['output', 'B']] })).toEqual({ A: 1 })
})

describe('a fringe', () => {
  const isFringe = (...args) => rowsIn(...args).at(-1).isFringe ?? false
  test.for(
    'Others|All others|Other|Rest|Rest of market|Rest of the world|Fringe|Competitive fringe|Other firms|Others (12 firms)|Others*|12 other producers|Small producers|Remaining firms|Sonstige|Misc.'.split(
      '|',
    ),
  )('is named %s', (name) => expect(isFringe(`Firm,Output / A,15 / B,10 / ${name},25`)).toBe(true))
  test.for(['Otherside', 'Rest Assured', 'Small', 'Mother Dairy'])('is not %s', (name) =>
    expect(isFringe(`Firm,Output / A,15 / ${name},75`)).toBe(false),
  )
  test('is as a column or the user says', () => {
    expect(isFringe('Firm,Output,Conduct / A,15,1 / Imports,75,0')).toBe(true)
    expect(isFringe('Firm,Output,Fringe / A,15, / Others,75,no')).toBe(false)
    expect(isFringe('Firm,Output / A,15 / Others,75', { fringe: { Others: false } })).toBe(false)
    expect(question('Firm,Output / A,15 / Others,75', { fringe: { Other: false } })).toContain(
      'Did you mean "Others"',
    )
  })
})

describe('a table of products', () => {
  const first = (table) => rowsIn(table, {}, 'price')[0]
  test.for([
    [
      'Brand,Firm,Price,Share,Segment / X,F,2,3,Light / Y,G,2,4,Dark',
      { name: 'X', owner: 'F', share: 0.03, nest: 'Light' },
    ],
    ['Product,Avg. price (€/l),Share (%) / X,2,3 / Y,2,4', { price: 2, share: 0.03 }],
    [
      'Product,Price,Value share,Volume share / X,2,30%,20%',
      { revenueShare: 0.3, share: 0.2, isShareOfQuantity: true },
    ],
    ['Product,Price,Share (of revenue) / X,2,0.3', { revenueShare: 0.3 }],
    ['Product,Price,Sales ($m) / X,2,30', { revenue: 30 }],
    ['Product,Price,Units,Margin (€) / X,€8,30,2', { quantity: 30, margin: 0.25 }],
    ['Product,Price,Quantity,MC / X,8,30,6', { margin: 0.25 }],
  ])('%s', ([table, row]) => expect(first(table)).toMatchObject(row))

  test('has one nest, however it is spelled', () => {
    const rows = rowsIn('Product,Nest,Share / X,Light,0.1 / Y,light.,0.1 / Z,Light*,0.1', {}, 'price')
    expect(rows.map(({ nest }) => nest)).toEqual(['Light', 'Light', 'Light'])
  })

  test('gives its units', () => {
    expect(read('Product,Price (€/l),Share / X,2,0.3').units).toEqual({ money: '€', quantity: 'l' })
    expect(read('Firm,Price,Sales (000 t) / X,$2,3').units).toEqual({ money: '$', quantity: '000 t' })
  })

  test('asks about fractions under a heading in per cent', () => {
    expect(question('Product,Share (%) / X,0.2 / Y,0.3')).toContain('look like fractions')
  })
})
