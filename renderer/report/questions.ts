/** What a report says was asked, by the kind of study or the tab that shows it. */
export const QUESTIONS: Partial<Record<string, string>> = {
  sweep: 'How does the equilibrium change as these parameters vary?',
  'monte-carlo': 'How far does the equilibrium depend on parameters that are uncertain?',
  merger: 'What does this merger do to prices, output and surplus?',
  review: 'What does this merger do to prices, and how far does that depend on the assumptions?',
  equilibria: 'Which equilibria does this model have?',
  paper: 'Do the experiments of Grad and Lara reach solutions, as written and with α = 1?',
  assumptions: "Do the assumptions of Grad and Lara's theorem of convergence hold for this model?",
}
