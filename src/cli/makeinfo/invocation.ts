import { parseFlags } from '../../pipeline/project/flags.ts'
import type { Variables } from './variables.ts'

export const OUTPUT_FORMATS = [
  'info',
  'html',
  'plaintext',
  'docbook',
  'xml',
  'epub3',
  'latex',
  'dvi',
  'dvipdf',
  'pdf',
  'ps',
] as const
export type OutputFormat = (typeof OUTPUT_FORMATS)[number]

type Printed = 'dvi' | 'dvipdf' | 'pdf' | 'ps'
export const isPrinted = (format: OutputFormat | undefined): format is Printed => /^(dvi|pdf|ps)/.test(format ?? '')

/** What a command line asks for, besides its files. */
export interface Invocation {
  format: OutputFormat | undefined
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
