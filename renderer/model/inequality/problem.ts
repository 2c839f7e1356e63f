export const PROBLEM = String.raw`\langle T(x),\, y - x \rangle + h(y) - h(x) \ge 0 \quad \text{for all } y \in K`
