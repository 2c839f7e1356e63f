const LETTERS = new Map(
  Object.entries({
    ...{ alpha: 'α', beta: 'β', gamma: 'γ', delta: 'δ', epsilon: 'ε', zeta: 'ζ', eta: 'η', theta: 'θ' },
    ...{ iota: 'ι', kappa: 'κ', lambda: 'λ', mu: 'μ', nu: 'ν', xi: 'ξ', pi: 'π', rho: 'ρ', sigma: 'σ' },
    ...{ tau: 'τ', upsilon: 'υ', phi: 'φ', chi: 'χ', psi: 'ψ', omega: 'ω', Gamma: 'Γ', Delta: 'Δ' },
    ...{ Theta: 'Θ', Lambda: 'Λ', Xi: 'Ξ', Pi: 'Π', Sigma: 'Σ', Phi: 'Φ', Psi: 'Ψ', Omega: 'Ω' },
  }),
)

export function greekLetter(word: string): string | undefined {
  return LETTERS.get(word)
}

/** `β` for `beta` or `ϐ`; any other name as it is. Names that agree in this form can stand for each other. */
export function greekForm(name: string): string {
  return greekLetter(name) ?? (/^\w*$/.test(name) ? name : name.normalize('NFKC'))
}
