import adjustmentCost from '../../examples/adjustment-cost.json' with { type: 'json' }
import bestTariff from '../../examples/best-tariff.json' with { type: 'json' }
import bestTax from '../../examples/best-tax.json' with { type: 'json' }
import competitiveFringe from '../../examples/competitive-fringe.json' with { type: 'json' }
import delegation from '../../examples/delegation.json' with { type: 'json' }
import deterrence from '../../examples/deterrence.json' with { type: 'json' }
import differentiated from '../../examples/differentiated.json' with { type: 'json' }
import economiesOfScale from '../../examples/economies-of-scale.json' with { type: 'json' }
import exportSubsidy from '../../examples/export-subsidy.json' with { type: 'json' }
import fiveFirms from '../../examples/five-firms.json' with { type: 'json' }
import fiveFirmsLed from '../../examples/five-firms-led.json' with { type: 'json' }
import fiveFirmsQuota from '../../examples/five-firms-quota.json' with { type: 'json' }
import fixedCost30 from '../../examples/fixed-cost-30.json' with { type: 'json' }
import fixedCost50 from '../../examples/fixed-cost-50.json' with { type: 'json' }
import forwardSales from '../../examples/forward-sales.json' with { type: 'json' }
import isoelasticDuopoly from '../../examples/isoelastic-duopoly.json' with { type: 'json' }
import kojimaShindo from '../../examples/kojima-shindo.json' with { type: 'json' }
import largeUnits from '../../examples/large-units.json' with { type: 'json' }
import minorityStake from '../../examples/minority-stake.json' with { type: 'json' }
import noEquilibrium from '../../examples/no-equilibrium.json' with { type: 'json' }
import paperCounterexample from '../../examples/paper-counterexample.json' with { type: 'json' }
import paperFiveCompanies from '../../examples/paper-five-companies.json' with { type: 'json' }
import paperNoSolution from '../../examples/paper-no-solution.json' with { type: 'json' }
import paperToy from '../../examples/paper-toy.json' with { type: 'json' }
import pricedOut from '../../examples/priced-out.json' with { type: 'json' }
import priceLeader from '../../examples/price-leader.json' with { type: 'json' }
import publicFirm from '../../examples/public-firm.json' with { type: 'json' }
import research from '../../examples/research.json' with { type: 'json' }
import riverBasin from '../../examples/river-basin.json' with { type: 'json' }
import stackelberg from '../../examples/stackelberg.json' with { type: 'json' }
import supplierPrice from '../../examples/supplier-price.json' with { type: 'json' }
import taxes from '../../examples/taxes.json' with { type: 'json' }
import textbookDuopoly from '../../examples/textbook-duopoly.json' with { type: 'json' }
import threeRegions from '../../examples/three-regions.json' with { type: 'json' }
import twoLeaders from '../../examples/two-leaders.json' with { type: 'json' }
import twoMarkets from '../../examples/two-markets.json' with { type: 'json' }
import type { Model } from '../games/kinds.ts'
import aidsThree from '../../examples/aids-three.json' with { type: 'json' }
import beer from '../../examples/beer.json' with { type: 'json' }
import cereal from '../../examples/cereal.json' with { type: 'json' }
import cesThree from '../../examples/ces-three.json' with { type: 'json' }
import fullHouse from '../../examples/full-house.json' with { type: 'json' }
import hotelling from '../../examples/hotelling.json' with { type: 'json' }
import limitPricing from '../../examples/limit-pricing.json' with { type: 'json' }
import linearBrands from '../../examples/linear-brands.json' with { type: 'json' }
import logitThree from '../../examples/logit-three.json' with { type: 'json' }
import nestsAndTaxes from '../../examples/nests-and-taxes.json' with { type: 'json' }
import sameGood from '../../examples/same-good.json' with { type: 'json' }
import twoKindsOfBuyer from '../../examples/two-kinds-of-buyer.json' with { type: 'json' }
import withdrawal from '../../examples/withdrawal.json' with { type: 'json' }
import { checkModel } from './read.ts'

const GROUPS: Record<string, Record<string, unknown>> = {
  Markets: {
    'five-firms': fiveFirms,
    'textbook-duopoly': textbookDuopoly,
    'isoelastic-duopoly': isoelasticDuopoly,
    'priced-out': pricedOut,
    'large-units': largeUnits,
  },
  'Plants, regions and policy': {
    'three-regions': threeRegions,
    'two-markets': twoMarkets,
    differentiated: differentiated,
    taxes: taxes,
    'five-firms-quota': fiveFirmsQuota,
    'river-basin': riverBasin,
    'competitive-fringe': competitiveFringe,
    'adjustment-cost': adjustmentCost,
  },
  'Nonconvex costs': {
    'fixed-cost-30': fixedCost30,
    'fixed-cost-50': fixedCost50,
    'economies-of-scale': economiesOfScale,
    'no-equilibrium': noEquilibrium,
  },
  'Leaders and stakes': {
    stackelberg: stackelberg,
    deterrence: deterrence,
    'two-leaders': twoLeaders,
    'price-leader': priceLeader,
    'five-firms-led': fiveFirmsLed,
    'minority-stake': minorityStake,
    'public-firm': publicFirm,
  },
  'First moves': {
    'best-tax': bestTax,
    'export-subsidy': exportSubsidy,
    research: research,
    delegation: delegation,
    'forward-sales': forwardSales,
    'supplier-price': supplierPrice,
    'best-tariff': bestTariff,
  },
  'Prices, with logit demand': {
    'logit-three': logitThree,
    'two-kinds-of-buyer': twoKindsOfBuyer,
    'nests-and-taxes': nestsAndTaxes,
    withdrawal: withdrawal,
    'full-house': fullHouse,
    beer: beer,
    cereal: cereal,
  },
  'Prices, with other demand': {
    'linear-brands': linearBrands,
    'limit-pricing': limitPricing,
    hotelling: hotelling,
    'same-good': sameGood,
    'ces-three': cesThree,
    'aids-three': aidsThree,
  },
  Inequalities: {
    'paper-toy': paperToy,
    'paper-five-companies': paperFiveCompanies,
    'paper-no-solution': paperNoSolution,
    'paper-counterexample': paperCounterexample,
    'kojima-shindo': kojimaShindo,
  },
}

/** The examples, each under the name of its file. The first is what a first launch opens. */
export const GALLERY: { id: string; group: string; model: Model }[] = Object.entries(GROUPS).flatMap(
  ([group, files]) => Object.entries(files).map(([id, file]) => ({ id, group, model: checkModel(file) })),
)
