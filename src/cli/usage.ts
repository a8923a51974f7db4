import type { UsageError } from '../build/errors.ts'

export function printUsageError({ message, hint }: UsageError): void {
  const lines = message.split('\n').map((line) => `texi: ${line}\n`)
  process.stderr.write(`${lines.join('')}${hint ? `  hint: ${hint}\n` : ''}`)
}
