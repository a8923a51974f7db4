export const command = (name: string, ...args: string[]): string => `\\${name}${args.map((arg) => `{${arg}}`).join('')}`

export const environment = (name: string, body: string, ...args: string[]): string =>
  `${command('begin', name, ...args)}\n${body.replace(/\n*$/, '\n')}\\end{${name}}\n`

/** Drops the white space around some LaTeX, but not the space of a final `\ `. */
export function trimmed(latex: string): string {
  const text = latex.trim()
  return text.endsWith('\\') && /(?<!\\)(\\\\)*\\$/.test(text) ? `${text} ` : text
}

/** Paragraphs for a command's argument, in which LaTeX often refuses an empty line. */
export const asArgument = (latex: string): string => trimmed(latex).replace(/\n{2,}/g, '\n\\texiPar\n')
