// A project with a language server on it, for the length of a test.
import { expect, onTestFinished } from 'vitest'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { project } from '../project.js'
import { startServer } from './client.js'

export async function editor(files, options = {}) {
  const own = project(files)
  const server = await startServer(own.folder, [], options)
  onTestFinished(async () => expect(await server.stop()).toBe(0))
  return { ...own, server }
}

export const positionAt = (text, offset) => TextDocument.create('', '', 0, text).positionAt(offset)

/** The position just after `lead`. */
export function after(text, lead) {
  expect(text).toContain(lead)
  return positionAt(text, text.indexOf(lead) + lead.length)
}

export const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits)
