/** A formula with starting values for its parameters. Choosing one only fills these in. */
export interface Template {
  name: string
  formula: string
  parameters: Record<string, number>
  /** These become columns of the firms table. */
  firmParameters?: Record<string, number>
}

export const DEMAND_TEMPLATES: readonly Template[] = [
  { name: 'Linear', formula: 'a - b*Q', parameters: { a: 100, b: 1 } },
  { name: 'Isoelastic', formula: '(5000/Q)^(1/gamma)', parameters: { gamma: 1.1 } },
  { name: 'Exponential', formula: 'a*exp(-Q/size)', parameters: { a: 100, size: 50 } },
  { name: 'Logarithmic', formula: 'a*ln(size/Q)', parameters: { a: 30, size: 200 } },
  { name: 'Kinked', formula: 'a - b*Q - b2*max(Q - Q0, 0)', parameters: { a: 100, b: 0.5, b2: 2, Q0: 80 } },
  { name: 'Quantity at a price', formula: 'Q = a - b*P', parameters: { a: 200, b: 2 } },
]

const cost = (
  name: string,
  formula: string,
  firmParameters: Record<string, number>,
  parameters = {},
): Template => ({
  name,
  formula,
  parameters,
  firmParameters,
})

export const COST_TEMPLATES: readonly Template[] = [
  cost('Linear', 'c*q', { c: 10 }),
  cost('Quadratic', 'c*q + d*q^2/2', { c: 10, d: 1 }),
  cost('Power', 'c*q + beta/(beta+1) * L^(-1/beta) * q^(1 + 1/beta)', { c: 10, beta: 1.2 }, { L: 5 }),
  cost('Cubic', 'c*q - c2*q^2 + c3*q^3', { c: 10, c2: 0.3, c3: 0.005 }),
  cost('Fixed plus variable', 'c*q + if(q > 0, F, 0)', { c: 10, F: 100 }),
  cost('Logarithmic', 'c*q + k*ln(1 + q)', { c: 10, k: 20 }),
  cost('Huber', 'c*q + if(q <= m, q^2/2, m*(q - m/2))', { c: 10, m: 10 }),
  cost('Steps of marginal cost', 'c*q + rise*max(q - base, 0)', { c: 10, rise: 15, base: 15 }),
  cost('Cost of adjustment', 'c*q + k*abs(q - q0)', { c: 10, k: 5, q0: 20 }),
  cost('Marginal cost', 'MC = c + d*q', { c: 10, d: 1 }),
]
