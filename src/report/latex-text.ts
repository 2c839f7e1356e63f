const SPECIAL: Partial<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // At the start of a row, the line break before it would take these as its own arguments.
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  '–': '--',
  '—': '---',
}

/** pdfLaTeX stops at these unless they are spelt out. Each stands before its spelling in math mode. */
const MATH = new Map(
  String.raw`α\alpha β\beta γ\gamma δ\delta ε\varepsilon ϵ\epsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda
    μ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi ϕ\phi χ\chi ψ\psi ω\omega
    Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
    −{-} ≤\le ≥\ge ≠\ne ≈\approx ∞\infty →\to ∈\in ‖\| ⟨\langle ⟩\rangle √\surd ′' ⁻^- ⁰^0 ¹^1 ²^2 ³^3 ⁴^4 ⁵^5 ⁶^6
    ⁷^7 ⁸^8 ⁹^9 ₀_0 ₁_1 ₂_2 ₃_3 ₄_4 ₅_5 ₆_6 ₇_7 ₈_8 ₉_9`
    .split(/\s+/)
    .map((entry) => [entry[0], `\\ensuremath{${entry.slice(1)}}`]),
)

/** Text that LaTeX prints as it stands, on one line. */
export function escapeLatex(text: string): string {
  return text
    .normalize()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/./gu, (character) => {
      if ('#$%&_{}'.includes(character)) return `\\${character}`
      return SPECIAL[character] ?? MATH.get(character) ?? character
    })
}
