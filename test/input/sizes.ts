export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i))

export const marketOfSize = ({ firms = 1, markets = 1, constraints = 0, row = {} }) => ({
  format: 1,
  kind: 'market',
  name: 'Large',
  cost: 'c*q',
  markets: times(markets, (m) => ({ name: `M${m}`, price: '120 - Q' })),
  firms: times(firms, (f) => ({ name: `F${f}`, parameters: { c: 30 }, ...row })),
  constraints: times(constraints, (k) => ({ name: `C${k}`, limit: 50 + k })),
})

export const inequalityOfSize = (variables, rows = variables) => ({
  format: 1,
  kind: 'inequality',
  name: 'Large',
  variables: times(variables, (i) => ({ name: `v${i}` })),
  operator: { matrix: times(rows, (i) => times(variables, (j) => Number(i === j))) },
})
