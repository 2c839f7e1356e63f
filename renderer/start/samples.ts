import cement from '../../examples/data/cement.xlsx?inline'
import { call } from '../api.ts'
import { useNavigation } from '../app/navigation.ts'
import { useDrafts } from '../drafts/drafts.ts'
import { useTables } from '../import/tables.ts'
import { useMergers } from '../merger/mergers.ts'

export interface Sample {
  /** In examples/data. */
  file: string
  about: string
  /** The file as a data URL, since the page may fetch nothing. */
  inlined: string
}

/** The tutorials' spreadsheets. */
export const SAMPLES: Sample[] = [
  {
    file: 'cement.xlsx',
    about:
      'Eight invented cement plants of five owners, with outputs, capacities and some margins. The price is 95.',
    inlined: cement,
  },
]

const bytesOf = ({ inlined }: Sample) =>
  Uint8Array.from(atob(inlined.split(',')[1]), (char) => char.charCodeAt(0))

export function openSample(sample: Sample): void {
  useTables().load('calibrate', sample.file, bytesOf(sample))
  useNavigation().go({ screen: 'calibrate' })
}

/** The first tutorial, as far as its merger. */
export async function trySampleMerger(): Promise<void> {
  const [drafts, mergers, navigation] = [useDrafts(), useMergers(), useNavigation()]
  const facts = { price: 95, cost: 'rising' as const }
  const { fit } = await call('calibrateTable', {
    name: 'cement',
    source: bytesOf(SAMPLES[0]),
    corrections: {},
    facts,
  })
  if (!fit) throw new Error('The sample could not be calibrated.')
  const owners = ['Alder', 'Corran']
  mergers.setTerms(drafts.open({ model: fit.model, settings: {} }), { owners, saving: '', divest: [] })
  navigation.analysis = 'merger'
  navigation.go({ screen: 'model' })
  if (drafts.current) await mergers.simulate(drafts.current, { owners, saving: 0, divest: [] })
}
