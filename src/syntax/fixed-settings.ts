/** Settings from the command line. They live in the environment, as all does that a stretch depends on. */
import { COMMANDS } from './commands.ts'
import type { Environment } from './environment.ts'
import type { Parser } from './parser.ts'
import type { Setting } from './tree.ts'

export function fixSettings(environment: Environment, settings: Readonly<Record<string, string | undefined>>): void {
  const lines = Object.entries(settings).flatMap(([name, value]) => (value ? [`${name} ${value}`] : []))
  environment.setVariable('fixedSettings', lines.join('\n'))
}

export function fixedSettings({ environment }: Parser): Setting[] {
  return (environment.variable('fixedSettings')?.split('\n') ?? []).flatMap((line): Setting[] => {
    const [name = '', value = ''] = line.split(' ')
    const command = COMMANDS.get(name)
    return command?.kind === 'setting' ? [{ type: 'setting', at: 0, name: command.name, value }] : []
  })
}
