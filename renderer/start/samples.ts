import cement from '../../examples/data/cement.xlsx?inline'
import coffee from '../../examples/data/coffee.csv?inline'
import { useNavigation } from '../app/navigation.ts'
import { type Use, useTables } from '../import/tables.ts'
import { useReviews } from '../review/reviews.ts'

export interface Sample {
  /** In examples/data. */
  file: string
  about: string
  /** The file as a data URL, since the page may fetch nothing. */
  inlined: string
  use: Use
}

/** The tutorials' spreadsheets. */
export const SAMPLES: Sample[] = [
  {
    file: 'cement.xlsx',
    about:
      'Eight invented cement plants of five owners, with outputs, capacities and some margins. The price is 95.',
    inlined: cement,
    use: 'calibrate',
  },
  {
    file: 'coffee.csv',
    about: 'Six invented brands of coffee in two segments, with prices, shares and three margins.',
    inlined: coffee,
    use: 'review',
  },
]

const bytesOf = ({ inlined }: Sample) =>
  Uint8Array.from(atob(inlined.split(',')[1]), (char) => char.charCodeAt(0))

export function openSample(sample: Sample): void {
  useTables().load(sample.use, sample.file, bytesOf(sample))
  useNavigation().go({ screen: sample.use })
}

/** The second tutorial, as far as its first finding. */
export function trySampleMerger(): void {
  openSample(SAMPLES[1])
  const reviews = useReviews()
  reviews.turnTo(useTables().open.review?.key ?? 0)
  reviews.terms = { owners: ['Aroma', 'Brasa'], saving: '', divest: [] }
  reviews.startsAtOnce = true
}
