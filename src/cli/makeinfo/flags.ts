import { delimiter } from 'node:path'
import { UsageError } from '../../pipeline/errors.ts'
import { parseFlags } from '../../pipeline/project/flags.ts'
import { type Flag, getopt } from './getopt.ts'
import { type Invocation, newInvocation, OUTPUT_FORMATS, OWN_FORMATS, PRINTED_FORMATS } from './invocation.ts'
import { setVariable, trySetting, type Variable } from './variables.ts'

type Row = Flag<Parsing> & { readonly help?: string }

interface Parsing extends Invocation {
  readonly warnings: Set<string>
}

/** `usage` is the names, separated by `|`, then any argument after `=`. A row without `help` is not listed. */
function row(usage: string, apply: Row['apply'], help?: string): Row {
  const [names = '', argument] = usage.split('=')
  return { names: names.split('|'), argument, apply, help }
}

/** A flag that sets a variable: to its argument, or else to `fixed`. */
function setter(usage: string, variable: Variable, help?: string, fixed = '1'): Row {
  const written = `--${usage.replace(/[|=].*/, '')}`
  return row(
    usage,
    ({ variables }, value) => setVariable(variables, variable, usage.includes('=') ? value : fixed, written),
    help,
  )
}

const toggle = (name: string, variable: Variable, help: string): Row[] => [
  setter(name, variable),
  setter(`no-${name}`, variable, help, '0'),
]
const folders = (list: string): string[] => list.split(delimiter).filter(Boolean)
const action = (usage: string, name: Invocation['action'], help: string): Row =>
  row(usage, (parsing) => Object.assign(parsing, { action: name }), help)
const doNothing = (): void => {}

function setCustomization({ variables, warnings }: Parsing, setting: string): void {
  const [, name = '', value = ''] = /^\s*([^\s=]*)\s*=?\s*(.*)$/s.exec(setting) ?? []
  const warning = trySetting(variables, name, value)
  if (warning) warnings.add(warning)
}

const CONDITIONS = ['docbook', 'html', 'info', 'latex', 'plaintext', 'tex', 'xml']

const FLAGS: readonly Row[] = [
  ...OUTPUT_FORMATS.map((format) => row(format, (parsing) => Object.assign(parsing, { format }))),
  ...CONDITIONS.flatMap((name) =>
    [true, false].map((on) => row(`${on ? '' : 'no-'}if${name}`, ({ conditions }) => conditions.set(name, on))),
  ),
  setter('output|out|o=DEST', 'OUTFILE', 'the file or folder to write; - is standard output'),
  row('I=DIR', ({ appended }, list) => appended.push(...folders(list)), 'also look for included files in DIR'),
  row('P=DIR', ({ prepended }, list) => prepended.unshift(...folders(list)), 'look there first'),
  row(
    "D='NAME VALUE'",
    (parsing, definition) => Object.assign(parsing, { flags: parseFlags([definition], [], parsing.flags) }),
    'set a flag, as @set does',
  ),
  row('U=NAME', ({ flags }, name) => flags.delete(name), 'clear a flag'),
  row('set-customization-variable|c=SETTING', setCustomization, 'set a variable, as NAME=VALUE'),
  row('init-file=FILE', ({ initFiles }, file) => initFiles.push(file), 'take variables from a Perl file'),
  row('conf-dir=DIR', ({ confFolders }, list) => confFolders.push(...folders(list)), 'look for init files in DIR'),
  setter('split=HOW', 'SPLIT', 'a file for each node, section or chapter'),
  setter('no-split', 'SPLIT', 'write one file', ''),
  setter('split-size=BYTES', 'SPLIT_SIZE', 'the size of the parts of Info (300000)'),
  ...toggle('headers', 'HEADERS', 'leave out menus and node lines'),
  ...toggle('number-sections', 'NUMBER_SECTIONS', 'do not number sections'),
  ...toggle('number-footnotes', 'NUMBER_FOOTNOTES', 'do not number footnotes'),
  ...toggle('node-files', 'NODE_FILES', 'write no pages that only forward'),
  setter('transliterate-file-names', 'TRANSLITERATE_FILE_NAMES', 'spell file names without accents'),
  setter('no-transliterate-file-names', 'TRANSLITERATE_FILE_NAMES', undefined, '0'),
  setter('fill-column|f=WIDTH', 'FILLCOLUMN', 'the width of Info and text (72)'),
  setter('paragraph-indent|p=INDENT', 'paragraphindent', 'a number, none or asis (3)'),
  setter('footnote-style|s=STYLE', 'footnotestyle', 'end or separate'),
  setter('document-language=LANG', 'documentlanguage', 'the language of generated words'),
  setter('enable-encoding', 'ENABLE_ENCODING'),
  setter('disable-encoding', 'ENABLE_ENCODING', 'spell accents and glyphs in ASCII', '0'),
  row('css-include=FILE', ({ cssFiles }, file) => cssFiles.push(file), 'put a style sheet in each page'),
  row('css-ref=URL', ({ cssUrls }, url) => cssUrls.push(url), 'link each page to a style sheet'),
  setter('internal-links=FILE', 'INTERNAL_LINKS', 'list the addresses in the HTML'),
  setter('macro-expand|E=FILE', 'MACRO_EXPAND', 'write the source with its macros expanded'),
  action('trace-includes', 'trace-includes', 'only print the included files'),
  setter('force|F', 'FORCE', 'write the output despite errors'),
  setter('error-limit|e=COUNT', 'ERROR_LIMIT', 'stop after so many errors (100); 0 is no limit'),
  setter('no-validate|no-pointer-validate', 'novalidate', 'do not check references'),
  setter('no-warn', 'NO_WARN', 'print no warnings'),
  setter('verbose|v', 'VERBOSE', 'say what is being done'),
  setter('no-verbose', 'VERBOSE', undefined, '0'),
  row('Xopt=WORD', ({ texOptions }, word) => texOptions.push(word), 'pass a word to texi2dvi'),
  row('silent|quiet', ({ texOptions }) => texOptions.push('--quiet')),
  row('debug=LEVEL', ({ texOptions }) => texOptions.push('--debug')),
  row('commands-in-node-names|batch', doNothing),
  row('output-indent|reference-limit=VALUE', doNothing),
  action('version|V', 'version', 'print the version'),
  action('help|h', 'help', 'print this help'),
]

export const FLAG_NAMES: readonly string[] = FLAGS.flatMap(({ names }) => names)

export function parseCommandLine(args: readonly string[]): Parsing & { readonly files: string[] } {
  const parsing: Parsing = { ...newInvocation(), warnings: new Set() }
  const files = getopt(args, FLAGS, parsing)
  const wanted = parsing.variables.get('TEXINFO_OUTPUT_FORMAT') ?? process.env.TEXINFO_OUTPUT_FORMAT
  if (wanted && !parsing.format) {
    parsing.format = OUTPUT_FORMATS.find((format) => format === wanted)
    if (!parsing.format) throw new UsageError(`TEXINFO_OUTPUT_FORMAT names '${wanted}', which is not a format`)
  }
  return { ...parsing, files }
}

const HELP_COLUMN = 30

const asFlags = (formats: readonly string[]): string => formats.map((format) => `--${format}`).join(', ')

export function helpText(): string {
  const lines = FLAGS.flatMap(({ names, argument, help }) => {
    if (!help) return []
    const [short, long] = [names.find((name) => name.length === 1), names.find((name) => name.length > 1)]
    const usage =
      [short && `-${short}`, long && `--${long}`].filter(Boolean).join(', ') +
      (argument ? `${long ? '=' : ' '}${argument}` : '')
    const gap =
      usage.length + 4 > HELP_COLUMN ? `\n${' '.repeat(HELP_COLUMN)}` : ' '.repeat(HELP_COLUMN - 2 - usage.length)
    return [`  ${usage}${gap}${help}\n`]
  })
  return `Usage: texi-makeinfo [OPTION]... FILE...
   or: texi makeinfo [OPTION]... FILE...

Converts Texinfo manuals with the options and the output of GNU makeinfo.

Formats: ${asFlags(OWN_FORMATS)};
and through texi2dvi, ${asFlags(PRINTED_FORMATS)}. The default is --info.

${lines.join('')}  --[no-]ifFORMAT             force the conditionals of a format on or off

Examples:
  texi-makeinfo manual.texi
  texi-makeinfo --html -c THEME=modern -o public manual.texi
  make MAKEINFO=texi-makeinfo info html
`
}
