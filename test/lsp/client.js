// A small client of `texi lsp`, for tests and the benchmark. Files are named from the root.
import { spawn } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { join, relative } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node'

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url))

const CAPABILITIES = {
  textDocument: {
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'source'] } } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
}

/** `folders` are the open ones, if not just the root. With `isInitialized: false`, the test starts the talk itself. */
export async function startServer(
  root,
  args = [],
  { capabilities = CAPABILITIES, folders, isInitialized = true } = {},
) {
  const child = spawn(process.execPath, [CLI, 'lsp', ...args], { stdio: ['pipe', 'pipe', 'inherit'] })
  const exited = once(child, 'close')
  const connection = createMessageConnection(
    new StreamMessageReader(child.stdout),
    new StreamMessageWriter(child.stdin),
  )
  const uriOf = (file) => pathToFileURL(join(root, file)).href
  const fileOf = (uri) => relative(root, fileURLToPath(uri))
  const published = new EventEmitter()
  const messages = {}
  const complaints = []
  let version = 0
  connection.onNotification('window/showMessage', ({ message }) => complaints.push(message))
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
    messages[fileOf(uri)] = diagnostics
    published.emit(fileOf(uri), diagnostics)
  })
  connection.listen()
  const folderAt = (folder) => ({ uri: uriOf(folder), name: folder })
  async function initialize() {
    const params = {
      processId: process.pid,
      rootUri: uriOf('.'),
      workspaceFolders: folders?.map(folderAt),
      capabilities,
    }
    const result = await connection.sendRequest('initialize', params)
    await connection.sendNotification('initialized', {})
    return result
  }
  const offered = isInitialized ? (await initialize()).capabilities : undefined

  const notify = (method, file, params = {}, more = {}) =>
    connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uriOf(file), version: ++version, ...more },
      ...params,
    })
  /** Sends a notification, and waits for the file's messages. */
  async function answered(method, file, params, more) {
    const answer = once(published, file, { signal: AbortSignal.timeout(30_000) })
    await notify(method, file, params, more)
    return (await answer)[0]
  }
  return {
    connection,
    offered,
    initialize,
    exited,
    changeFolders: (added, removed = []) =>
      connection.sendNotification('workspace/didChangeWorkspaceFolders', {
        event: { added: added.map(folderAt), removed: removed.map(folderAt) },
      }),
    messages,
    complaints,
    fileOf,
    notify,
    open: (file, text) => answered('didOpen', file, {}, { languageId: 'texinfo', text }),
    replace: (file, text) => answered('didChange', file, { contentChanges: [{ text }] }),
    edit: (file, start, text) =>
      answered('didChange', file, { contentChanges: [{ range: { start, end: start }, text }] }),
    request: (method, file, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: uriOf(file) }, ...params }),
    /** Returns the exit status. */
    async stop() {
      await connection.sendRequest('shutdown')
      await connection.sendNotification('exit')
      const [status] = await exited
      connection.dispose()
      return status
    },
  }
}
