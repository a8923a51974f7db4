/** The Language Server Protocol, on standard input and output. */
import { Console } from 'node:console'
import { existsSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import {
  type CodeAction,
  type Command,
  type Connection,
  createConnection,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  type InitializeResult,
  MarkupKind,
  MessageType,
  type Position,
  ShowMessageNotification,
  StreamMessageReader,
  StreamMessageWriter,
  type TextDocumentIdentifier,
  TextDocuments,
  WorkspaceEdit,
} from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import type { FileRange } from '../check/source.ts'
import { reasonOf } from '../pipeline/errors.ts'
import { realPath, shortPath } from '../pipeline/files/paths.ts'
import { isSupplied } from '../pipeline/files/version-file.ts'
import { VERSION } from '../pipeline/version.ts'
import { codeActions } from './actions.ts'
import { APPLY_EDIT, abilitiesOf, capabilitiesFor } from './capabilities.ts'
import { complete } from './completion.ts'
import { definitionsOf, includedAt, wordAt } from './definitions.ts'
import { hover } from './hover.ts'
import { Lifecycle } from './lifecycle.ts'
import { Messages } from './messages.ts'
import { allMentions, declarationOf, mentionAt, targetOf } from './names.ts'
import { flattened, outline } from './outline.ts'
import { offsetOf, pathOf, rangeOf, Uris } from './places.ts'
import { renamable, rename } from './rename/rename.ts'
import { type Flags, type View, Workspace } from './workspace.ts'

const asCommand = ({ title, edit }: CodeAction): Command => ({ title, command: APPLY_EDIT, arguments: [edit] })

const foldersAt = (folders: readonly { uri: string }[]): string[] =>
  folders.flatMap(({ uri }) => pathOf(uri) ?? []).filter(existsSync)

/** As the workspace names a folder. */
const folderName = (path: string): string => shortPath(realPath(path))

class Server {
  private readonly documents = new TextDocuments(TextDocument)
  private readonly uris = new Uris((path) => this.workspace.read(path))
  private abilities = abilitiesOf({})
  private readonly workspace: Workspace
  private readonly messages: Messages
  /** Settles when the manuals have been found. Requests and messages wait for it. */
  private loaded: Promise<void> = Promise.resolve()

  constructor(
    private readonly connection: Connection,
    flags: Flags,
  ) {
    this.workspace = new Workspace(flags, (message) => this.complain(message))
    this.messages = new Messages(this.workspace, this.uris, {
      openFiles: () => this.openFiles(),
      publish: (params) => void connection.sendDiagnostics(params),
      failed: (error) => this.complain(reasonOf(error)),
    })
  }

  listen(): void {
    this.connection.onInitialize((params) => this.initialize(params))
    // The library listens for this itself from `initialize` on, and the last to listen wins.
    this.connection.onInitialized(() => this.followFolders())
    this.followText()
    this.answerRequests()
    this.documents.listen(this.connection)
    this.connection.listen()
  }

  private initialize({ workspaceFolders, rootUri, rootPath, capabilities }: InitializeParams): InitializeResult {
    const root = rootUri ?? (rootPath ? pathToFileURL(rootPath).href : '')
    const folders = foldersAt(workspaceFolders?.length ? workspaceFolders : [{ uri: root }])
    // Paths in messages are from the first folder, as they would be for a build there.
    if (folders[0] !== undefined) {
      process.chdir(folders[0])
      this.workspace.folders = folders.map(folderName)
    }
    this.abilities = abilitiesOf(capabilities)
    return { capabilities: capabilitiesFor(this.abilities), serverInfo: { name: 'texi', version: VERSION } }
  }

  private followFolders(): void {
    const { connection, workspace } = this
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      const gone = removed.flatMap(({ uri }) => pathOf(uri) ?? []).map(folderName)
      const kept = workspace.folders.filter((folder) => !gone.includes(folder))
      workspace.folders = [...new Set([...kept, ...foldersAt(added).map(folderName)])]
      this.reload()
    })
  }

  private followText(): void {
    const { documents, workspace } = this
    documents.onDidOpen(({ document: { uri } }) => {
      const path = pathOf(uri)
      if (path !== undefined) this.uris.note(path, uri)
      this.reload()
    })
    documents.onDidChangeContent(({ document }) => {
      const path = pathOf(document.uri)
      if (path === undefined) return
      workspace.setText(path, document.getText())
      void this.loaded.then(() => this.messages.changed([path]))
    })
    documents.onDidClose(({ document }) => {
      const path = pathOf(document.uri)
      if (path !== undefined) workspace.setText(path, undefined)
      this.reload()
    })
    documents.onDidSave(() => this.reload())
    this.connection.onDidChangeWatchedFiles(() => this.reload())
  }

  private answerRequests(): void {
    const { connection, workspace, uris } = this
    connection.onCompletion((params) => this.at(params, (view, offset) => complete(view, offset, workspace.checker)))
    connection.onDocumentSymbol((params) =>
      this.at(params, (view) =>
        this.abilities.nestsSymbols ? outline(view) : flattened(outline(view), params.textDocument.uri),
      ),
    )
    connection.onCodeAction((params) =>
      this.at(params, (view) => {
        const actions = codeActions(view, params, workspace.checker, uris)
        return this.abilities.takesEditsInActions ? actions : actions.map(asCommand)
      }),
    )
    connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
      if (command === APPLY_EDIT && WorkspaceEdit.is(edit)) await connection.workspace.applyEdit(edit)
    })
    connection.onHover((params) =>
      this.at(params, (view, offset) => {
        const value = hover(view, offset, workspace.checker)
        return value === undefined ? null : { contents: { kind: MarkupKind.PlainText, value } }
      }),
    )
    connection.onDefinition((params) =>
      this.at(params, (view, offset) =>
        this.definitions(view, offset).flatMap((range) => (isSupplied(range.source.path) ? [] : uris.location(range))),
      ),
    )
    connection.onReferences((params) =>
      this.at(params, (view, offset) => {
        const found = mentionAt(view, offset)
        return (found ? allMentions(view, found.mention, workspace.checker) : [])
          .filter(({ mention }) => params.context.includeDeclaration || mention.role !== 'declaration')
          .map(({ range }) => uris.location(range))
      }),
    )
    connection.onPrepareRename((params) =>
      this.at(params, (view, offset) => rangeOf(renamable(view, offset, workspace).range)),
    )
    connection.onRenameRequest((params) =>
      this.at(params, (view, offset) => uris.edit(rename(view, offset, params.newName, workspace))),
    )
  }

  private definitions(view: View, offset: number): FileRange[] {
    const word = wordAt(view, offset)
    const defined = word ? definitionsOf(view.document, word) : []
    const mention = mentionAt(view, offset)?.mention
    const target = mention && targetOf(view, mention, this.workspace.checker)
    const other = target ? declarationOf(target) : includedAt(view, offset)
    return defined.length > 0 || !other ? defined : [other]
  }

  private async at<Result>(
    { textDocument, position }: { textDocument: TextDocumentIdentifier; position?: Position },
    answer: (view: View, offset: number) => Result,
  ): Promise<Result | null> {
    await this.loaded
    // Edits to a file that is not open must fit what is on disk now.
    this.workspace.refresh()
    const path = pathOf(textDocument.uri)
    const view = path === undefined ? undefined : this.workspace.view(path)
    return view ? answer(view, position ? offsetOf(view.source, position) : 0) : null
  }

  private reload(): void {
    this.loaded = this.loaded
      .then(() => this.workspace.reload(this.openFiles()))
      .then(() => this.messages.changed([]))
      .catch((error: unknown) => this.complain(reasonOf(error)))
  }

  private openFiles(): string[] {
    return this.documents.keys().flatMap((uri) => pathOf(uri) ?? [])
  }

  private complain(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, {
      type: MessageType.Error,
      message: `texi: ${message}`,
    })
  }
}

/** Serves until the editor says to exit, or goes away. */
export function serveEditor(flags: Flags): void {
  // What a texi.config.js logs must not land among the protocol's messages.
  globalThis.console = new Console(process.stderr)
  const writer = new StreamMessageWriter(process.stdout)
  const lifecycle = new Lifecycle(writer)
  process.stdin.on('close', () => process.exit(lifecycle.isShutDown ? 0 : 1))
  const connection = createConnection(new StreamMessageReader(process.stdin), writer, { messageStrategy: lifecycle })
  new Server(connection, flags).listen()
}
