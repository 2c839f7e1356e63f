/** A market model. `price` is a formula or a list of markets; a firm is a cost or a row, named A, B, … */
export const market = (price, firms, rest = {}) => ({
  format: 1,
  kind: 'market',
  name: 'Test',
  markets: Array.isArray(price) ? price : [{ name: 'Market', price }],
  firms: firms.map((firm, i) => ({
    name: i < 26 ? String.fromCharCode(65 + i) : `F${i}`,
    ...(typeof firm === 'string' ? { cost: firm } : firm),
  })),
  ...rest,
})

export const inequality = (variables, operator, rest = {}) => ({
  format: 1,
  kind: 'inequality',
  name: 'Test',
  variables: variables.map((variable, i) => ({ name: `x${i + 1}`, ...variable })),
  operator,
  ...rest,
})
