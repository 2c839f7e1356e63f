import { costAmounts } from '../../input/cost-formula.ts'
import { ownerOf } from '../../input/fields.ts'
import { OWNER_FIELDS } from '../../input/moves.ts'
import type { Inequality } from '../../methods/problem/inequality.ts'
import { type Game, leadershipOf } from '../game.ts'
import type { Kind } from '../kind.ts'
import { chartsOf } from './charts/charts.ts'
import { explorationOf } from './equilibria/exploration.ts'
import { formOf } from './form.ts'
import { industryOf } from './from-model.ts'
import type { Industry } from './industry.ts'
import { bestLead } from './leading/best-lead.ts'
import { withLeadersHeld } from './leading/hold.ts'
import { demandWarnings, outcomesAt } from './outcome/accounts.ts'
import { MARKET_PRESENTATION } from './outcome/tables.ts'
import { ownershipOf } from './ownership/ownership.ts'
import { headedFormula } from './read-markets.ts'
import { route, firstChoice } from './route.ts'
import { type MarketModel, marketModel } from './schema.ts'
import { situationAt } from './situation.ts'
import { suitsNewton, newtonSteps } from './solving/newton/steps.ts'
import { repliesOf } from './solving/round.ts'
import { judge } from './verdict/judge.ts'
import { variablesOf } from './verdict/reply.ts'
import { marketSentence } from './verdict/sentence.ts'

/** Owners choose quantities. */
export const COURNOT: Kind<MarketModel> = {
  ...MARKET_PRESENTATION,
  schema: marketModel,
  rowList: 'firms',
  fields: {
    firms: ['min', 'max', 'conduct', 'copies'],
    markets: ['unitTax', 'salesTax'],
    constraints: ['limit', 'perUnit'],
    owners: OWNER_FIELDS,
  },
  variableNames: () => ['q', 'Q'],
  rowAmounts: (model, row) => [
    ...costAmounts(model, row),
    ...[row.min, row.max, row.conduct, row.copies, ...Object.values(row.sells ?? {})],
    ...model.markets.flatMap(({ unitTax, salesTax }) => [unitTax, salesTax]),
    ...(model.constraints ?? []).flatMap(({ perUnit }) =>
      typeof perUnit === 'object' ? Object.values(perUnit) : perUnit,
    ),
  ],
  modelAmounts: ({ markets, constraints = [] }) => [
    ...constraints.map(({ limit }) => limit),
    ...markets.map(headedFormula),
  ],
  hasOwners: true,
  isDuopoly: ({ firms, markets }) =>
    firms.length === 2 &&
    new Set(firms.map(ownerOf)).size === 2 &&
    firms.every(({ sells }) => Object.keys(sells ?? markets).length === 1),
  prepare: (model) => gameOf(industryOf(model), model),
}

function gameOf(industry: Industry, model: MarketModel): Game<MarketModel> {
  const listed = industry.unsplit ?? industry
  const abilities: Omit<Game<MarketModel>, keyof Inequality> = {
    form: formOf(industry),
    route: (problem, beginning, firstStep) => route(industry, problem, beginning, firstStep),
    firstPhase: () => firstChoice(industry),
    newton: {
      suits: () => suitsNewton(industry),
      steps: (problem, beginning) => newtonSteps(industry, problem, beginning),
    },
    replies: repliesOf(industry),
    judge: (state) => judge(industry, state),
    outcome(state, { finding, replies }) {
      const situation = situationAt(listed, state)
      const isNash = industry.owners.every(({ conduct }) => conduct === 1)
      return {
        ...marketSentence(finding, isNash),
        warnings: [...(industry.warnings ?? []), ...demandWarnings(listed, situation)],
        ...outcomesAt(listed, situation, replies),
      }
    },
    exploration: explorationOf(industry),
    ownership: ownershipOf(listed, model),
    charts: chartsOf(industry),
    motives: industry.motives,
    leadership: leadershipOf(
      industry.motives,
      (o) => ({ name: industry.owners[o].name, own: variablesOf(industry.owners[o]) }),
      {
        hold: (state) => gameOf(withLeadersHeld(industry, state), model),
        bestLead: (owner, state) => bestLead(industry, owner, state),
      },
    ),
  }
  return Object.assign(industry, abilities)
}
