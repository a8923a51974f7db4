import { spawnSync } from 'node:child_process'
import { hasCode, reasonOf } from '../../pipeline/errors.ts'
import type { Invocation } from './invocation.ts'
import { isOn } from './variables.ts'

/** Hands the files over to TeX, and returns the exit status. */
export function runTexi2dvi(
  { format, variables, prepended, appended, texOptions }: Invocation,
  files: readonly string[],
): number {
  const output = variables.get('OUTFILE')
  const args = [
    `--${format}`,
    ...(isOn(variables, 'VERBOSE') ? ['--verbose'] : []),
    ...[...prepended, ...appended].flatMap((folder) => ['-I', folder]),
    ...(output === undefined ? [] : ['-o', output]),
    ...texOptions,
    ...files.map((file) => (file.startsWith('-') ? `./${file}` : file)),
  ]
  const { status, error } = spawnSync('texi2dvi', args, { stdio: 'inherit' })
  if (hasCode(error, 'ENOENT')) {
    console.error(`texi: --${format} needs texi2dvi and TeX, and texi2dvi is not on the PATH`)
    console.error(
      "  hint: install them (on Debian: texinfo and texlive), or make a PDF without TeX: 'texi build -f pdf'",
    )
  } else if (error) console.error(`texi: cannot run texi2dvi: ${reasonOf(error)}`)
  // Automake reads some other statuses as "too old" or "missing".
  return status === 0 ? 0 : 1
}
