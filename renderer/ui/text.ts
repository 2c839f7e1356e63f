export const typedText = (event: Event) => (event.target as HTMLInputElement).value

export const formatCount = (count: number) => count.toLocaleString('en-US')

export const counted = (count: number, noun: string) =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`

export function formatDuration(seconds: number): string {
  return seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`
}

export const formatDate = (date: string) =>
  new Date(date).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })

/** A shortcut as the keyboard labels it. */
export const shortcut = (key: string) => `${navigator.userAgent.includes('Mac') ? '⌘' : 'Ctrl'} ${key}`

/** Without the characters that XML cannot hold, any one of which would spoil a whole SVG or Word file. */
export const printable = (text: string) => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
