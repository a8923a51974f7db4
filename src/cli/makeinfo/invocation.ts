import { BUILT_IN_FORMATS } from '../../pipeline/formats/formats.ts'
import { parseFlags } from '../../pipeline/project/flags.ts'
import type { Variables } from './variables.ts'

/** The flags of the formats that texi writes itself. */
export const OWN_FORMATS = [...BUILT_IN_FORMATS.values()].flatMap(({ makeinfoFlag }) => makeinfoFlag ?? [])
/** The flags of those that `texi2dvi` makes. */
export const PRINTED_FORMATS = ['dvi', 'dvipdf', 'pdf', 'ps']
export const OUTPUT_FORMATS = [...OWN_FORMATS, ...PRINTED_FORMATS]

export const isPrinted = (format: string | undefined): boolean => PRINTED_FORMATS.includes(format ?? '')

/** What a command line asks for, besides its files. */
export interface Invocation {
  format: string | undefined
  action: 'convert' | 'help' | 'version' | 'trace-includes'
  /** Most flags are another way to set one of these. */
  readonly variables: Variables
  flags: Map<string, string>
  /** The formats whose conditionals are forced on or off. */
  readonly conditions: Map<string, boolean>
  readonly prepended: string[]
  readonly appended: string[]
  readonly confFolders: string[]
  readonly initFiles: string[]
  readonly cssFiles: string[]
  readonly cssUrls: string[]
  readonly texOptions: string[]
}

export function newInvocation(): Invocation {
  return {
    format: undefined,
    action: 'convert',
    variables: new Map(),
    flags: parseFlags([], []),
    conditions: new Map(),
    prepended: [],
    appended: [],
    confFolders: [],
    initFiles: [],
    cssFiles: [],
    cssUrls: [],
    texOptions: [],
  }
}
