/** What a result shows of its first stage. It reads nothing but the model and the stored result. */
import type { ChartEntry } from '../games/charts.ts'
import { type Model, presentationOf } from '../games/kinds.ts'
import type { Assessment } from '../games/result.ts'
import { movesOf } from '../input/moves.ts'
import { spellingAmong } from '../model/usage.ts'
import { MOST_DRAWN } from '../report/largest.ts'
import { colourOf } from '../report/palette.ts'
import { type Plot, roundUp } from '../report/plot.ts'
import { tableOf, type Table, type KeyFigure } from '../report/tables.ts'

/** The model with these parameters set, whichever way it spells them. */
export function withChosen(model: Model, chosen: [name: string, value: number][]): Model {
  const parameters = { ...model.parameters }
  for (const [name, value] of chosen) parameters[spellingAmong(name, Object.keys(parameters)) ?? name] = value
  return { ...model, parameters }
}

/** The game that was played: the model at the first moves of this result. */
export function playedModel(model: Model, { firstMoves }: Pick<Assessment, 'firstMoves'>): Model {
  if (!firstMoves) return model
  const played = withChosen(
    model,
    firstMoves.flatMap(({ chosen }) => Object.entries(chosen)),
  )
  delete movesOf(played).firstMoves
  return played
}

const choicesIn = ({ firstMoves = [], leaders = [] }: Assessment) =>
  [...firstMoves, ...leaders].flatMap((mover) =>
    Object.entries(mover.chosen).map(([name, value]) => ({
      mover,
      name,
      value,
      leads: leaders.includes(mover),
    })),
  )

export function firstMovesTable(result: Assessment): Table {
  return tableOf(
    'first-moves',
    'First moves',
    choicesIn(result).filter(({ leads }) => !leads),
    [
      ['Player', 'text', ({ mover }) => mover.player],
      ['Chooses', 'text', ({ name }) => name],
      ['Value', 'number', ({ value }) => value],
      ['Payoff', 'number', ({ mover }) => mover.payoff],
    ],
  )
}

export function besideTable(result: Assessment, figures: KeyFigure[]): Table {
  const { withoutFirstStage: other, firstMoves, owners } = result
  const [here, there] = firstMoves
    ? ['With first moves', 'At the stated values']
    : ['With leaders', 'All at once']
  type Line = [label: string, here: number | null, there: number | null]
  const lines = (other?.figures ?? []).map(({ label, value }): Line => [
    label,
    figures.find((figure) => figure.label === label)?.value ?? null,
    value,
  ])
  for (const key of other && owners.length <= MOST_DRAWN ? (['output', 'profit'] as const) : [])
    owners.forEach((owner, o) =>
      lines.push([
        `${key === 'output' ? 'Output' : 'Profit'} of ${owner.name}`,
        owner[key],
        other?.owners[o][key] ?? null,
      ]),
    )
  return tableOf(
    'without-first-stage',
    firstMoves ? 'What the first moves change' : 'What leading changes',
    lines,
    [
      ['Figure', 'text', ([label]) => label],
      [here, 'mixed', ([, value]) => value],
      [there, 'mixed', ([, , value]) => value],
    ],
  )
}

/** Each first mover's payoff against each of its choices. */
export function firstStageCharts(result: Assessment): ChartEntry[] {
  const choices = choicesIn(result)
  const names = choices.map(({ mover, name }) => (name === mover.player ? name : `${mover.player}: ${name}`))
  const title = "First mover's payoff"
  function plot(k: number): Plot {
    const { mover, name, value, leads } = choices[k]
    const chosen = { x: value, y: mover.payoff }
    const heights = mover.curves[name].flatMap(({ y }) => y ?? [])
    const [least, most] = [Math.min(...heights), Math.max(...heights)]
    return {
      title: `${title}, ${mover.player}`,
      x: { title: leads ? presentationOf(result).words.choice : name },
      // Ruinous choices would flatten the peak.
      y: { title: 'Payoff', ...(most > 0 && least < -most && { min: -roundUp(most / 2) }) },
      series: [
        {
          label: `Payoff of ${mover.player}, once the others have responded`,
          colour: colourOf(k),
          points: mover.curves[name],
        },
        { label: 'Its choice', shape: 'dot', points: [chosen] },
      ],
    }
  }
  return choices.length > 0
    ? [{ id: 'first-stage', title, group: 'lead', wide: true, choice: { label: 'Choice', names }, plot }]
    : []
}
