import { type Findings, assess } from '../games/assess.ts'
import type { Game } from '../games/game.ts'
import { type Model, presentationOf } from '../games/kinds.ts'
import { movesOf } from '../input/moves.ts'
import { clamp } from '../maths/scalar/bisect.ts'
import type { Work } from '../maths/work.ts'
import { problemOf } from '../methods/problem/problem.ts'
import { prepare } from '../model/prepare.ts'
import { firstMovesStage } from './first-moves.ts'
import { type Position, positionAt, chooseFirst, findReplies } from './first-stage.ts'
import { leadingNotes, leadersStage } from './leaders.ts'
import { sampleAt, gridOn } from './line-search.ts'
import { lineThrough, curveThrough } from './reply.ts'
import { withChosen } from './report.ts'
import { type Stage, type Play, equilibriumOf, patternAt } from './stage.ts'
import { withFirstStage } from './verdict.ts'

const CURVE_STEPS = 24

/** All that comes before the last solve of a model with first moves or leaders. */
export class Opening {
  /** First moves, then leaders. */
  readonly positions: Position[] = []
  readonly notes: string[] = []
  /** The outcome if nobody moved first, where there is one. */
  without: Findings | null = null
  private readonly stated: Game
  private played?: { choices: number[]; game: Game }
  private readonly model: Model
  private readonly firstMoves: { stage: Stage; start: number[] } | null

  /** Throws an InputError if the first moves have a mistake. */
  constructor(model: Model, game: Game) {
    this.model = model
    this.stated = game
    this.firstMoves = movesOf(model).firstMoves?.length ? firstMovesStage(model, game, solveLedGame) : null
  }

  /** The game at the first moves so far. */
  get game(): Game {
    const { stage, choices, play } = this.positions.at(0) ?? {}
    if (stage?.key !== 'firstMoves' || !choices || !play) return this.stated
    if (this.played?.choices !== choices)
      this.played = {
        choices,
        game: prepare(
          withChosen(
            this.model,
            stage.names.map((name, k) => [name, choices[k]]),
          ),
        ),
      }
    return this.played.game
  }

  /** The verdict and the outcome of both stages, given those of the last. */
  conclude(last: Findings): Findings {
    const without = this.without && {
      ...this.without,
      iterations: 0,
      seconds: { prepare: 0, solve: 0, verify: 0 },
    }
    const withoutFirstStage = without && {
      figures: presentationOf(without).keyFigures(without),
      owners: without.owners.map(({ name, output, profit }) => ({ name, output, profit })),
    }
    return {
      ...withFirstStage(last, this.positions, this.notes),
      ...(withoutFirstStage && { withoutFirstStage }),
    }
  }

  /** The game that is left to those who move last, with the leaders where this state has them. */
  lastGame(state: Float64Array): Game {
    return this.game.leadership?.hold(state) ?? this.game
  }

  /** The equilibrium that follows the choices so far. */
  get play(): Play | null {
    return this.positions.at(1)?.play ?? this.positions.at(0)?.play ?? null
  }

  *choose(): Work<void> {
    if (this.firstMoves) {
      const { stage, start } = this.firstMoves
      const position = positionAt(
        stage,
        start.map((value, k) => clamp(value, stage.ranges[k].lo, stage.ranges[k].hi)),
      )
      this.positions.push(position)
      this.without = (yield* stage.play(start))?.findings ?? null
      yield* chooseFirst(position)
    }
    const led = yield* ledPosition(this.game)
    if (!led) return
    const { position, together } = led
    this.positions.push(position)
    if (!this.firstMoves) this.without = together && assess(this.game, together.state, together.judgement)
    yield* chooseFirst(position)
    this.notes.push(...(yield* leadingNotes(this.game, position, together?.state ?? null)))
    yield* drawCurves(position)
  }

  /** Takes the first moves from the model and the leaders' from the state, and finds what each could do instead. */
  *examine(state: Float64Array): Work<void> {
    if (this.firstMoves) this.positions.push(positionAt(this.firstMoves.stage, this.firstMoves.start))
    const led = yield* ledPosition(this.game)
    if (led)
      this.positions.push(
        positionAt(led.position.stage, this.game.leadership?.variables.map((i) => state[i]) ?? []),
      )
    for (const position of this.positions) yield* findReplies(position)
  }
}

/** Null for a model in which all move at once. */
export function openingOf(model: Model, game: Game): Opening | null {
  return game.leadership || movesOf(model).firstMoves?.length ? new Opening(model, game) : null
}

/** The leaders, at what they would do if all moved at once. */
function* ledPosition(game: Game) {
  const { leadership } = game
  if (!leadership) return null
  const together = yield* equilibriumOf(game)
  const state = together?.state ?? problemOf(game, 'scaled').start
  const stage = leadersStage(game, leadership, state)
  return {
    together,
    position: positionAt(
      stage,
      leadership.variables.map((i, k) => (Number.isFinite(state[i]) ? state[i] : stage.ranges[k].lo)),
    ),
  }
}

/** The second stage of first moves, which may have leaders of its own. */
function* solveLedGame(game: Game, from?: Float64Array): Work<Omit<Play, 'choices' | 'payoffs'> | null> {
  const led = yield* ledPosition(game)
  if (!led) {
    const found = yield* equilibriumOf(game, from)
    return (
      found && {
        state: found.state,
        findings: assess(game, found.state, found.judgement),
        pattern: patternAt(game, found.state),
      }
    )
  }
  yield* chooseFirst(led.position)
  const { play } = led.position
  const findings = play && withFirstStage(play.findings, [led.position], [])
  return play && findings && findings.verdict !== 'not-equilibrium' ? { ...play, findings } : null
}

/** A proof samples nothing, so its chart is drawn afterward. */
function* drawCurves({ stage, replies, play }: Position): Work<void> {
  for (const [player, reply] of replies.entries()) {
    if (reply.curves.length > 0 || !play) continue
    const [k] = stage.players[player].own
    const line = lineThrough(stage, player, play.choices, k)
    const near = [
      yield* sampleAt(line, play.choices[k] * (1 - 1e-6)),
      { x: play.choices[k], play, value: play.payoffs[player] },
    ]
    reply.curves = [
      curveThrough(line, [
        ...(yield* gridOn(
          { ...line, range: { lo: line.range.lo, hi: line.range.lo + line.width } },
          CURVE_STEPS,
        )),
        ...near,
      ]),
    ]
  }
}
