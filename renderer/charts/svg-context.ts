import { printable } from '../ui/text.ts'

const SVG = 'http://www.w3.org/2000/svg'
const ANCHORS: Partial<Record<string, string>> = { center: 'middle', right: 'end', end: 'end' }
const TURN = 2 * Math.PI

type Attributes = Record<string, string | number | undefined>

const rounded = (value: number) => Number(value.toFixed(2))

function add(parent: Element | null, name: string, attributes: Attributes = {}): SVGElement {
  const element = document.createElementNS(SVG, name)
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(key, String(value))
  parent?.append(element)
  return element
}

/** Figures that share a page must not share ids. */
let lastId = 0

/**
 * Records as SVG what Chart.js draws. A real context keeps the state and measures the text, and only the calls that
 * make paths or paint are replaced.
 */
export function recordAsSvg(context: CanvasRenderingContext2D, width: number, height: number): SVGElement {
  const svg = add(null, 'svg', { viewBox: `0 0 ${width} ${height}` })
  const definitions = add(svg, 'defs')
  const save = context.save.bind(context)
  const restore = context.restore.bind(context)
  const outer: Element[] = []
  let group: Element = svg
  let path = ''
  let hatching: string | undefined

  function define(name: string, attributes?: Attributes) {
    const id = `${name}${++lastId}`
    return { element: add(definitions, name, { id, ...attributes }), url: `url(#${id})` }
  }

  /** The opacity stands apart, since Word and Inkscape read no `rgba()`. The only pattern is a heat map's hatching. */
  function paint(role: 'fill' | 'stroke'): Attributes | undefined {
    const style = context[`${role}Style`]
    if (typeof style !== 'string') {
      if (!hatching) {
        const { element, url } = define('pattern', { width: 6, height: 6, patternUnits: 'userSpaceOnUse' })
        add(element, 'path', { d: 'M0 6L6 0', stroke: 'gray' })
        hatching = url
      }
      return { [role]: hatching }
    }
    const [, colour, opacity] = /^rgba\((.*), ([\d.]+)\)$/.exec(style) ?? []
    if (!colour) return { [role]: style }
    return Number(opacity) ? { [role]: `rgb(${colour})`, [`${role}-opacity`]: opacity } : undefined
  }

  function at(x: number, y: number): string {
    const point = context.getTransform().transformPoint({ x, y })
    return `${rounded(point.x)} ${rounded(point.y)}`
  }

  const box = (x: number, y: number, across: number, down: number) =>
    `M${at(x, y)}L${at(x + across, y)}L${at(x + across, y + down)}L${at(x, y + down)}Z`

  function fill(d: string, rule?: string): void {
    const colour = paint('fill')
    if (d && colour) add(group, 'path', { d, ...colour, 'fill-rule': rule })
  }

  function stroke(d: string): void {
    const colour = paint('stroke')
    if (!d || !colour) return
    add(group, 'path', {
      ...{ d, fill: 'none', ...colour },
      'stroke-width': context.lineWidth,
      'stroke-linejoin': context.lineJoin,
      'stroke-dasharray': context.getLineDash().join(' ') || undefined,
    })
  }

  const lineTo = (x: number, y: number) => void (path += `${path ? 'L' : 'M'}${at(x, y)}`)

  /** In two halves, since one SVG arc cannot close. */
  function arc(x: number, y: number, radius: number, from: number, to: number, backward = false): void {
    const span = backward ? from - to : to - from
    const turn = (span >= TURN ? TURN : ((span % TURN) + TURN) % TURN) * (backward ? -1 : 1)
    const after = (share: number) =>
      [x + radius * Math.cos(from + share * turn), y + radius * Math.sin(from + share * turn)] as const
    lineTo(...after(0))
    for (const share of [0.5, 1])
      path += `A${radius} ${radius} 0 0 ${backward ? 0 : 1} ${at(...after(share))}`
  }

  /** Programs differ on SVG's baselines, so every text is set on the alphabetic one. */
  function fillText(text: string, x: number, y: number): void {
    const { textBaseline } = context
    const ascent = context.measureText(text).actualBoundingBoxAscent
    context.textBaseline = 'alphabetic'
    const drop = context.measureText(text).actualBoundingBoxAscent - ascent
    context.textBaseline = textBaseline
    const { a, b, c, d, e, f } = context.getTransform().translate(x, y + drop)
    const [, style = '', size, family] = /^(.*?)([\d.]+)px (.*)$/.exec(context.font) ?? []
    add(group, 'text', {
      ...paint('fill'),
      transform: `matrix(${[a, b, c, d, e, f].map(rounded).join(' ')})`,
      'font-family': family,
      'font-size': size,
      'font-weight': style.includes('bold') ? 'bold' : undefined,
      'text-anchor': ANCHORS[context.textAlign],
    }).textContent = printable(text)
  }

  Object.assign(context, {
    ...{ lineTo, arc, fillText },
    beginPath: () => void (path = ''),
    closePath: () => void (path &&= `${path}Z`),
    moveTo: (x: number, y: number) => void (path += `M${at(x, y)}`),
    rect: (...sides: Parameters<typeof box>) => void (path += box(...sides)),
    fillRect: (...sides: Parameters<typeof box>) => fill(box(...sides)),
    strokeRect: (...sides: Parameters<typeof box>) => stroke(box(...sides)),
    fill: (rule?: string) => fill(path, rule),
    stroke: () => stroke(path),
    clearRect: () => svg.replaceChildren(definitions),
    clip() {
      const { element, url } = define('clipPath')
      add(element, 'path', { d: path })
      group = add(group, 'g', { 'clip-path': url })
    },
    save() {
      save()
      outer.push(group)
    },
    restore() {
      restore()
      group = outer.pop() ?? svg
    },
  })
  return svg
}
