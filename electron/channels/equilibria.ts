export const EQUILIBRIA = {}
