// Writes the library's types.
import { execFile } from 'node:child_process'
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { promisify } from 'node:util'

const TYPES = 'dist/types'
const VALIBOT = /(?<=(?:from |import\()["'])valibot(?=["'])/g
/** Only a project that uses unified has these types. In any other, what depends on them is left unchecked. */
const OPTIONAL_PEER = /^.*(?:from |import\(|declare module )["'](?:unified|vfile)["']/gm

export async function buildTypes() {
  await promisify(execFile)(process.execPath, ['node_modules/typescript/bin/tsc', '--project', 'tsconfig.types.json'])
  writeFileSync(join(TYPES, 'package.json'), '{"type":"module"}')
  // The type of the configuration is made of valibot's. Its code is compiled in, so its types are copied in too.
  copyFileSync('node_modules/valibot/dist/index.d.mts', join(TYPES, 'valibot.d.ts'))
  for (const file of readdirSync(TYPES, { recursive: true }).filter((name) => /^src.*\.d\.ts$/.test(name))) {
    const path = join(TYPES, file)
    const copy = relative(dirname(path), join(TYPES, 'valibot.js')).replaceAll('\\', '/')
    writeFileSync(path, readFileSync(path, 'utf8').replace(VALIBOT, copy).replace(OPTIONAL_PEER, '// @ts-ignore\n$&'))
  }
}
