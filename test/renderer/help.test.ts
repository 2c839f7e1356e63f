import { expect, it } from 'vitest'
import { searchPages } from '../../renderer/help/search.ts'

const PAGES = [
  {
    name: 'markets',
    text: '# Markets\n\nA sweep varies one.\n\n## Taxes\n\nA unit tax. Firms maximise profit.',
  },
  { name: 'sweeps', text: '# Sweeps\n\nA sweep of a tax.\n\n## Best replies\n\nThe cartel.' },
]

it.each([
  ['comparative statics', ['sweeps', 'markets']],
  ['Taxes', ['markets', 'sweeps']],
  ['best response collusion', ['sweeps']],
  ['maximize', ['markets']],
  ['tax auction', []],
  ['(', []],
  [' ', ['markets', 'sweeps']],
])('"%s" finds %j', (typed, names) =>
  expect(searchPages(PAGES, typed).map(({ name }) => name)).toEqual(names),
)

it('opens a page at the section that answers', () => {
  expect(searchPages(PAGES, 'unit tax')).toMatchObject([{ section: 'Taxes' }])
})
