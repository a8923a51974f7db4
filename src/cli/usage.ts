import type { UsageError } from '../pipeline/errors.ts'
import { standardStream } from './standard-streams.ts'

export function printUsageError({ message, hint }: UsageError): void {
  const lines = message.split('\n').map((line) => `texi: ${line}\n`)
  standardStream('stderr').write(`${lines.join('')}${hint ? `  hint: ${hint}\n` : ''}`)
}
