import { rowsOf, type Model } from '../../../src/games/kinds.ts'
import { costSourceOf, inOutput } from '../../../src/input/cost-formula.ts'
import { ownerOf, type Amount, type Costs } from '../../../src/input/fields.ts'
import { movesOf } from '../../../src/input/moves.ts'
import { namesOf } from '../edits/names.ts'
import { firstFree } from '../edits/sheet.ts'
import { ownersIn } from './edits.ts'

/** A template gives a move to so many owners at most. */
const MOST_PLAYERS = 4
const RANGE = { min: 0, max: 40 }

/** Adds a new parameter, and a player that chooses it. */
function addMove(
  model: Model,
  player: string,
  stem: string,
  maximises: (parameter: string) => string,
): string {
  const { shared, columns } = namesOf(model)
  const parameter = firstFree((count) => (count === 1 ? stem : `${stem}${count}`), 1, [...shared, ...columns])
  const moves = movesOf(model)
  model.parameters = { ...model.parameters, [parameter]: 0 }
  moves.firstMoves = [
    ...(moves.firstMoves ?? []),
    { player, chooses: { [parameter]: { ...RANGE } }, maximises: maximises(parameter) },
  ]
  return parameter
}

function addTax(model: Model, maximises: string, min: number): void {
  const tax = addMove(model, 'Government', 't', () => maximises)
  const taxed: { name: string; unitTax?: Amount }[] = 'markets' in model ? model.markets : rowsOf(model)
  for (const each of taxed) each.unitTax = each.unitTax ? `${each.unitTax} + ${tax}` : tax
  Object.assign(movesOf(model).firstMoves?.at(-1)?.chooses[tax] ?? {}, { min })
}

/** Adds a term such as "- s" to the cost of each unit of an owner's rows. */
function shiftCost(model: Model, owner: string, term: string): void {
  for (const row of rowsOf(model).filter((each) => ownerOf(each) === owner)) {
    const { varying, form, fixed } = costSourceOf(model as Costs, row)
    const cost = inOutput(varying?.formula ?? 0)
    delete row.cost
    delete row.marginalCost
    if (form === 'marginal') row.marginalCost = `${cost} ${term}`
    else row.cost = `${form === 'average' ? `(${cost})*q` : cost} ${term}*q`
    if (fixed) row.fixedCost = fixed.formula
  }
}

const forEachOwner =
  (stem: string, maximises: (owner: string, parameter: string) => string) => (model: Model) => {
    for (const owner of ownersIn(model).slice(0, MOST_PLAYERS))
      shiftCost(model, owner, `- ${addMove(model, owner, stem, (parameter) => maximises(owner, parameter))}`)
  }

const netOfSubsidy = (owner: string, subsidy: string) => `profit[${owner}] - ${subsidy}*output[${owner}]`

export const MOVE_TEMPLATES: Record<string, (model: Model) => void> = {
  'The tax that raises most': (model) => addTax(model, 'taxRevenue', 0),
  'The tax or subsidy that is best for welfare': (model) => addTax(model, 'welfare', -RANGE.max),
  'A subsidy to the home firm'(model) {
    const [home] = ownersIn(model)
    shiftCost(model, home, `- ${addMove(model, 'Home', 's', (subsidy) => netOfSubsidy(home, subsidy))}`)
  },
  'Research that lowers costs': forEachOwner('x', (owner, effort) => `profit[${owner}] - ${effort}^2`),
  "A bonus on sales for each firm's manager": forEachOwner('bonus', netOfSubsidy),
  "A supplier's markup"(model) {
    const owners = ownersIn(model)
    const markup = addMove(
      model,
      'Supplier',
      'w',
      (name) => `${name}*(${owners.map((owner) => `output[${owner}]`).join(' + ')})`,
    )
    for (const owner of owners) shiftCost(model, owner, `+ ${markup}`)
  },
  'Another first move'(model) {
    const moves = movesOf(model)
    moves.firstMoves = [
      ...(moves.firstMoves ?? []),
      {
        player: 'Player',
        chooses: { [namesOf(model).shared.at(0) ?? 't']: { ...RANGE } },
        maximises: 'welfare',
      },
    ]
  },
}
