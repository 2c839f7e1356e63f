/** `npx node test/bench/first-moves.ts`: solving and verifying with a first stage, as the median of eleven warm runs. */
import { solve } from '../../src/index.ts'
import { GALLERY } from '../../src/model/gallery.ts'

for (const id of ['five-firms-led', 'deterrence', 'two-leaders', 'best-tax', 'research']) {
  const { model } = GALLERY.find((entry) => entry.id === id)
  const times = []
  for (let run = 0; run < 16; run++) {
    const began = performance.now()
    const { verdict, isBestFound } = await solve({ model })
    if (verdict !== 'equilibrium' && !isBestFound) throw new Error(`${id} has no answer.`)
    times.push(performance.now() - began)
  }
  const warm = times.slice(5).sort((a, b) => a - b)
  console.log(`${model.name}: ${warm[5].toFixed(0)} ms (the first run, ${times[0].toFixed(0)} ms)`)
}
