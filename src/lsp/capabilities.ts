/** What the server offers depends on what the editor says that it understands. */
import {
  type ClientCapabilities,
  CodeActionKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver'

/** An editor that takes no edit in a code action sends it back in this command. */
export const APPLY_EDIT = 'texi.applyEdit'

export interface Abilities {
  readonly preparesRename: boolean
  readonly takesEditsInActions: boolean
  readonly nestsSymbols: boolean
}

export function abilitiesOf({ textDocument }: ClientCapabilities): Abilities {
  return {
    preparesRename: textDocument?.rename?.prepareSupport ?? false,
    takesEditsInActions: textDocument?.codeAction?.codeActionLiteralSupport !== undefined,
    nestsSymbols: textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ?? false,
  }
}

export function capabilitiesFor({ preparesRename, takesEditsInActions }: Abilities): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: ['@', '{'] },
    definitionProvider: true,
    referencesProvider: true,
    documentSymbolProvider: true,
    hoverProvider: true,
    codeActionProvider: takesEditsInActions
      ? { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll] }
      : true,
    executeCommandProvider: takesEditsInActions ? undefined : { commands: [APPLY_EDIT] },
    renameProvider: preparesRename ? { prepareProvider: true } : true,
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  }
}
