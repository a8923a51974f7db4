/** Commander suggests only words that are spelt alike. These are what users bring from makeinfo and other tools. */
import { FORMATS } from '../pipeline/formats/formats.ts'
import { TEXINFO_FILE } from '../pipeline/project/source-names.ts'

const MEANT: ReadonlyMap<string, string> = new Map([
  ['preview', 'texi serve'],
  ['dev', 'texi serve'],
  ['lint', 'texi check'],
  ['--watch', 'texi watch'],
  ['--serve', 'texi serve'],
  ['--plaintext', '-f text'],
  ['--epub3', '-f epub'],
  ...FORMATS.map((format): [string, string] => [`--${format}`, `-f ${format}`]),
])

export function rewordError(text: string): string {
  const [problem = '', word = ''] = /^error: unknown (?:command|option) '(.*)'/.exec(text) ?? []
  const meant = TEXINFO_FILE.test(word) ? `texi build ${word}` : MEANT.get(word)
  return (meant ? `${problem}\n(Did you mean '${meant}'?)\n` : text).replace(/^error:/, 'texi:')
}
