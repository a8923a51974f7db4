/** Makes text safe for roff. The result is ASCII, which every formatter reads without being told an encoding. */

const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\e',
  '-': '\\-',
  '"': '\\(dq',
  "'": '\\(aq',
  '`': '\\(ga',
  '^': '\\(ha',
  '~': '\\(ti',
  '\u00a0': '\\ ',
  '\u00ad': '\\%',
  '‘': '\\(oq',
  '’': '\\(cq',
  '“': '\\(lq',
  '”': '\\(rq',
  '–': '\\(en',
  '—': '\\(em',
  '•': '\\(bu',
  '©': '\\(co',
  '®': '\\(rg',
  '…': '...',
  '−': '\\-',
}

function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0
  if (code < 0x20 || (code >= 0x7f && code < 0xa0)) return ''
  return ESCAPES[character] ?? `\\[u${code.toString(16).toUpperCase().padStart(4, '0')}]`
}

export const escapeText = (text: string): string => text.replace(/[-\\"'`^~]|[^\t\n -~]/gu, escapeCharacter)

/** A line of text. One that would start with a dot must not be read as a request, nor one with `T}` as a cell's end. */
export const textLine = (roff: string): string => (/^(?:\.|T\})/.test(roff) ? `\\&${roff}` : roff)

/** Drops the white space around some roff, but not the space of a final `\ `. */
export const trimmed = (roff: string): string => roff.replace(/^[ \t\n]+|(?<!\\)[ \t\n]+$/g, '')

export const oneLine = (roff: string): string => trimmed(roff.replace(/[ \t]*\n\s*|\t/g, ' '))

export const request = (name: string, ...args: string[]): string =>
  [`.${name}`, ...args.map((arg) => `"${oneLine(arg)}"`)].join(' ')
