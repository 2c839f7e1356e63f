import { sumOf } from '../../../maths/vector.ts'
import type { Work } from '../../../maths/work.ts'
import type { Reply } from '../../../verdict/finding.ts'
import type { Improvement, Programme } from '../../../verdict/programme.ts'
import type { Industry, Owner } from '../industry.ts'
import type { Situation } from '../situation.ts'
import { concaveBounds } from './concavity.ts'
import { programmeOf, replyOf } from './reply.ts'

/** With more sales than this left to search, the search ends once the most restless have refuted the point. */
const CROWD = 2000
const MOST_RESTLESS = 100

/** Each owner's best reply: by concavity where that settles it, and otherwise by a global search. */
export function* repliesAt(
  industry: Industry,
  situation: Situation,
): Work<{ replies: Reply[]; searched: Owner[] }> {
  const boundOf = concaveBounds(industry, situation)
  const open: { o: number; urge: number }[] = []
  const replies = industry.owners.map((owner, o): Reply => {
    const { bound, isSettled, urge } = boundOf(owner)
    if (!isSettled) open.push({ o, urge: urge || 0 })
    return new Staying(industry, owner, situation, bound, isSettled ? 'none' : 'unknown')
  })
  const salesOf = (o: number): number => sumOf(industry.owners[o].plants, ({ count }) => count)
  const isCrowded = sumOf(open, ({ o }) => salesOf(o)) > CROWD
  if (isCrowded) open.sort((a, b) => b.urge - a.urge || 0)
  const searched: Owner[] = []
  let [isRefuted, sales] = [false, 0]
  for (const { o } of open) {
    if (isCrowded && isRefuted && sales >= MOST_RESTLESS) break
    sales += salesOf(o)
    replies[o] = yield* replyOf(industry, industry.owners[o], situation)
    isRefuted ||= replies[o].improvement.status === 'found'
    searched.push(industry.owners[o])
  }
  return { replies, searched }
}

/** The reply of an owner that was not searched. Its programme is made only if someone asks. */
class Staying implements Reply, Improvement {
  readonly found = 0
  readonly unbounded = false
  readonly radius = null
  readonly bound: number
  readonly status: Improvement['status']
  private readonly industry: Industry
  private readonly owner: Owner
  private readonly situation: Situation

  constructor(
    industry: Industry,
    owner: Owner,
    situation: Situation,
    bound: number,
    status: Improvement['status'],
  ) {
    this.industry = industry
    this.owner = owner
    this.situation = situation
    this.bound = bound
    this.status = status
  }

  get who(): string {
    return this.owner.name
  }

  get moves(): Reply['moves'] {
    const { point } = this.situation
    const { plants } = this.owner
    // An array that grows takes room for 17 entries, which 100,000 owners cannot afford.
    const moves = new Array<Reply['moves'][0]>(sumOf(plants, ({ count }) => count))
    let next = 0
    for (const { first, count } of plants) {
      for (let i = first; i < first + count; i++)
        moves[next++] = { name: this.industry.names[i], from: point[i], to: point[i] }
    }
    return moves
  }

  get programme(): Programme {
    return programmeOf(this.industry, this.owner, this.situation)
  }

  get best(): Float64Array {
    return Float64Array.from(this.moves, ({ to }) => to)
  }

  get improvement(): Improvement {
    return this
  }
}
