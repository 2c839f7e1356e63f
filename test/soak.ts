// Kills solvers, the app and commands at seeded moments, and audits the history after each kill:
//   npx node test/soak.ts [KILLS] [SEED]
import { run, script } from '../scripts/commands.ts'

await script(([kills = '200', seed = '1']) =>
  run([process.execPath, 'scripts/test-e2e.ts', 'kills.spec.ts'], {
    env: { ...process.env, SOAK_KILLS: kills, SOAK_SEED: seed },
  }),
)
