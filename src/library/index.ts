/** The package in Node: all that browsers get, with files read from the disk, and builds. */
import { confine } from '../pipeline/files/confine.ts'
import { Disk } from '../pipeline/files/disk.ts'
import { type Opener, type Parsed, type ParseOptions, parseWith } from './pipeline.ts'
import { parserPlugin, type TexinfoParse } from './unified.ts'

export type { Config } from '../pipeline/project/config-schema.ts'
export * from './browser.ts'
export { type BuildOptions, type BuildReport, build, watch } from './builds.ts'

const open: Opener = (folders) => confine(new Disk(), folders)

/** Parses a manual. Its mistakes are among the diagnostics, and are never thrown. */
export const parse = (source: string | Uint8Array, options: ParseOptions = {}): Parsed =>
  parseWith(source, options, open)

/** Parses Texinfo for unified, and puts the messages on the file. */
export const texinfoParse: TexinfoParse = parserPlugin(open)
