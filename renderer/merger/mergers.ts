import { defineStore } from 'pinia'
import { type Model, rowsOf } from '../../src/games/kinds.ts'
import { ownerOf } from '../../src/input/fields.ts'
import { mistakesIn } from '../../src/input/mistake.ts'
import { spelledOut } from '../../src/model/copies.ts'
import { shallowReactive } from 'vue'
import type { MergerOutcome, MergerProgress, MergerRequest } from '../../src/studies/merger/simulate.ts'
import type { Deal } from '../../src/studies/merger/deal.ts'
import { call, messageOf } from '../api.ts'
import { Turns } from '../app/turns.ts'
import type { OpenDraft } from '../drafts/drafts.ts'
import { useRunCount } from '../history/count.ts'
import { readPerCent } from './figure.ts'

/** A deal as the form holds it. */
export interface Terms {
  owners: string[]
  /** In per cent, as typed. */
  saving: string
  divest: NonNullable<Deal['divest']>
}

interface Simulation {
  terms: Terms
  running?: { stage: MergerProgress['stage']; controller: AbortController }
  last?: { request: MergerRequest; outcome: MergerOutcome }
  refusal?: string
}

export const NO_TERMS: Terms = { owners: [], saving: '', divest: [] }
const FRESH: Simulation = { terms: NO_TERMS }

/** Without the owners and plants that edits have since removed. */
export function termsAmong(
  { owners: chosen, saving, divest }: Terms,
  plants: { name: string; owner: string }[],
): Terms {
  const owners = chosen.filter((owner) => plants.some((plant) => plant.owner === owner))
  const isHeld = (plant: string) => plants.some(({ name, owner }) => name === plant && owners.includes(owner))
  const isRival = (buyer = '') => !owners.includes(buyer) && plants.some(({ owner }) => owner === buyer)
  const sales = divest.filter(({ plant }) => isHeld(plant))
  return {
    owners,
    saving,
    divest: sales.map(({ plant, buyer }) => (isRival(buyer) ? { plant, buyer } : { plant })),
  }
}

export const dealOf = (terms: Terms): Deal => ({ ...terms, saving: readPerCent(terms.saving) ?? 0 })

/** Each draft's merger. A simulation goes on while the user looks elsewhere. */
export const useMergers = defineStore('mergers', () => {
  const runCount = useRunCount()
  const turns = new Turns<string>()
  const all = shallowReactive(new Map<string, Simulation>())

  const of = (id: string) => all.get(id) ?? FRESH

  function update(id: string, changes: Partial<Simulation>): void {
    all.set(id, { ...of(id), ...changes })
  }

  function simulate({ id, present: { model, settings } }: OpenDraft, deal: Deal): Promise<void> {
    const request = { model, settings, deal }
    return turns.take(id, request, (controller) => follow(id, request, controller))
  }

  async function follow(id: string, request: MergerRequest, controller: AbortController): Promise<void> {
    function onProgress({ stage }: MergerProgress): void {
      if (of(id).running) update(id, { running: { stage, controller } })
    }
    update(id, { running: { stage: 'before', controller }, refusal: undefined })
    try {
      const outcome = await call('simulateMerger', request, { signal: controller.signal, onProgress })
      update(id, { last: { request, outcome }, running: undefined })
    } catch (error) {
      update(id, { refusal: messageOf(error), running: undefined })
    }
    await runCount.refresh()
  }

  return { of, simulate, setTerms: (id: string, terms: Terms) => update(id, { terms, refusal: undefined }) }
})

/** The rows that can take part in a deal. While the number of copies is at fault, each row counts once. */
export function plantsOf(model: Model): { name: string; owner: string }[] {
  const whole = mistakesIn(() => spelledOut(model)).length > 0 ? model : spelledOut(model)
  return rowsOf(whole).flatMap((row) => (row.fringe ? [] : { name: row.name.trim(), owner: ownerOf(row) }))
}
