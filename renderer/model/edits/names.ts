import { kindOf, type Model } from '../../../src/games/kinds.ts'
import type { Amount } from '../../../src/input/fields.ts'
import { moveAmounts, movesOf, OUTCOME_NAMES } from '../../../src/input/moves.ts'
import { asProduct } from '../../../src/input/suggest.ts'
import { FormulaError } from '../../../src/maths/formula/error.ts'
import { parseFormula, subjectOf } from '../../../src/maths/formula/parse.ts'
import { namesIn, type Tree } from '../../../src/maths/formula/tree.ts'
import { spellingAmong } from '../../../src/model/usage.ts'
import { rowKindsOf } from './rows.ts'

type Formula = Amount | undefined

export function treeOf(formula: Formula): Tree | null {
  try {
    return parseFormula(String(formula ?? ''))
  } catch (error) {
    if (error instanceof FormulaError) return null
    throw error
  }
}

export const includesName = (names: readonly string[], name: string) =>
  spellingAmong(name, names) !== undefined

function distinct(names: string[]): string[] {
  const kept: string[] = []
  for (const name of new Set(names)) if (!includesName(kept, name)) kept.push(name)
  return kept
}

/** The parameters that a model has, and those that its formulas ask for. */
export interface Names {
  /** Those that have one value for the whole model. */
  shared: string[]
  /** Those that have a value a row. A name that is new in a cost, or in a constraint's `perUnit`, is among them, unless it is shared. */
  columns: string[]
  /** Those that some formula uses. */
  used: string[]
  in: (formula: Formula) => string[]
}

export function namesOf(model: Model): Names {
  const rows = rowKindsOf(model)
  const reserved = new Set(kindOf(model).variableNames(model))
  const given = Object.keys(model.parameters ?? {})
  const givenByRows = distinct(rows.flatMap(({ parameters }) => Object.keys(parameters ?? {})))
  const known = [...given, ...givenByRows]

  function namesInFormula(formula: Formula): string[] {
    if (typeof formula !== 'string') return []
    const tree = treeOf(formula)
    // A half-typed formula keeps the parameters that it mentions, but asks for no new ones.
    const words = tree ? namesIn(tree) : (formula.match(/[\p{L}_][\p{L}\d_]*/gu) ?? [])
    const meant = (word: string): string | string[] => {
      if (reserved.has(word)) return []
      // The model's check refuses bQ as ambiguous, so it mentions b and is no name of its own.
      const factors = () =>
        asProduct(word, [...known, ...reserved])
          ?.split('*')
          .flatMap(meant)
      return spellingAmong(word, known) ?? factors() ?? (tree ? word : [])
    }
    return distinct(words.flatMap(meant))
  }

  const namesInAll = (formulas: Formula[]) => distinct([...new Set(formulas)].flatMap(namesInFormula))
  const { costs, ofRows, ofModel } = formulasOf(model)
  const [inCosts, inRows] = [costs, ofRows].map(namesInAll)
  const inMoves = namesInAll(moveAmounts(movesOf(model))).filter((name) => !OUTCOME_NAMES.includes(name))
  const inModel = distinct([...namesInAll(ofModel), ...inMoves])
  const newInRows = inRows.filter((name) => !includesName([...givenByRows, ...inCosts], name))
  const shared = distinct([...given, ...inModel, ...newInRows])
  return {
    shared,
    columns: distinct([...givenByRows, ...inCosts.filter((name) => !includesName(shared, name))]),
    used: distinct([...inCosts, ...inRows, ...inModel]),
    in: namesInFormula,
  }
}

/** Every formula of a model, by whose parameters it is read with. */
function formulasOf(model: Model): Record<'costs' | 'ofRows' | 'ofModel', Formula[]> {
  const rows = rowKindsOf(model)
  const costs: Formula[] = rows.map(({ cost }) => cost)
  const ofRows = rows.flatMap(({ min, max, parameters }) => [min, max, ...Object.values(parameters ?? {})])
  if (model.kind === 'bertrand') {
    const { demand } = model
    // What is new in a typed demand is shared, as what is new in a market's price is.
    const amounts = rows.flatMap((row) => kindOf(model).rowAmounts(model, row))
    const given = Object.values(model.parameters ?? {})
    return {
      costs: [model, ...rows].flatMap(({ cost, marginalCost, fixedCost }) => [cost, marginalCost, fixedCost]),
      ofRows: [...ofRows, ...amounts, demand.system === 'formulas' ? demand.formula : 0],
      ofModel: [...kindOf(model).modelAmounts(model), ...given],
    }
  }
  const ofModel = [
    ...Object.values(model.parameters ?? {}),
    ...(model.constraints ?? []).map(({ limit }) => limit),
  ]

  if (model.kind === 'market') {
    const { markets, constraints = [] } = model
    const weights = constraints.flatMap(({ perUnit }) =>
      typeof perUnit === 'object' ? Object.values(perUnit) : perUnit,
    )
    const taxes = markets.flatMap(({ unitTax, salesTax }) => [unitTax, salesTax])
    const demands = markets.map(
      ({ price, demand }) => price ?? (subjectOf(demand) ? demand : `Q = ${demand ?? ''}`),
    )
    return {
      costs: [
        ...[model, ...rows].flatMap(({ cost, marginalCost, fixedCost }) => [cost, marginalCost, fixedCost]),
        ...weights,
      ],
      ofRows: [
        ...ofRows,
        ...taxes,
        ...rows.flatMap(({ conduct, copies, sells }) => [conduct, copies, ...Object.values(sells ?? {})]),
      ],
      ofModel: [...demands, ...ofModel],
    }
  }
  const { operator, ball, constraints = [] } = model
  const lists = [operator.formulas, operator.offset, ball?.center, ...(operator.matrix ?? [])]
  const coefficients = constraints.flatMap((constraint) => constraint.coefficients)
  return { costs, ofRows, ofModel: [...lists.flat(), ball?.radius, ...coefficients, ...ofModel] }
}
