/** The runs that the user has settled on in a comparison, by its entries. They last while a run is opened from it. */
export const chosenRuns = new WeakMap<number[], number[]>()
