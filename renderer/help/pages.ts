import { Marked } from 'marked'
import { SAMPLES } from '../start/samples.ts'

const FILES = import.meta.glob<string>('../../docs/*.md', { query: '?raw', import: 'default', eager: true })
const PICTURES: Partial<Record<string, string>> = import.meta.glob<string>('../../docs/**/*.{png,svg}', {
  query: '?url',
  import: 'default',
  eager: true,
})

/** The pages of the manual that a user of the window needs, in the order of reading. */
const NAMES = [
  'tutorial',
  'review-tutorial',
  'window',
  'markets',
  'prices',
  'models',
  'verdict',
  'nonconvex',
  'first-moves',
  'methods',
  'paper',
  'tables',
  'calibration',
  'mergers',
  'sweeps',
  'history',
  'export',
  'command-line',
  'scripts',
  'files',
  'limits',
]

export const PAGES = NAMES.flatMap((name) => {
  const path = `../../docs/${name}.md`
  return path in FILES
    ? [{ name, title: FILES[path].slice(2, FILES[path].indexOf('\n')), text: FILES[path] }]
    : []
})

export const slugOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\d -]/gu, '')
    .replaceAll(' ', '-')

/** Only a link within the manual, or to a sample, stays one, since the window never navigates. */
const markdown = new Marked({
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth + 1} id="${slugOf(text)}" tabindex="-1">${this.parser.parseInline(tokens)}</h${depth + 1}>`
    },
    link({ href, tokens }) {
      const label = this.parser.parseInline(tokens)
      const [file, section = ''] = href.split('#')
      const sample = SAMPLES.findIndex((each) => file.endsWith(`/${each.file}`))
      if (sample >= 0) return `<button class="link" data-sample="${sample}">${label}</button>`
      const page = file.replace(/\.md$/, '')
      const isInside = page === '' || NAMES.includes(page)
      return isInside
        ? `<button class="link" data-page="${page}" data-section="${section}">${label}</button>`
        : label
    },
    image({ href, text }) {
      const address = PICTURES[`../../docs/${href}`]
      return address ? `<img src="${address}" alt="${text.replaceAll('"', '&quot;')}">` : ''
    },
  },
})

export const htmlOf = (text: string): string => markdown.parse(text, { async: false })
