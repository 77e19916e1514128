// Starts `gen-cli lsp` for grammars, and `gen-cli lsp --grammar` for each language in the settings.

const { commands, languages, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/**
 * @typedef {object} Server
 * @property {LanguageClient} client
 * @property {boolean} isStarted It starts when the first of its files is opened.
 */

/** @type {Server[]} */
let servers = [];

/**
 * @param {string} name
 * @param {string[]} flags
 * @param {import("vscode-languageclient").LanguageClientOptions} options
 * @returns {Server}
 */
function server(name, flags, options) {
  const command = workspace.getConfiguration("gen").get("path", "gen-cli");
  return { client: new LanguageClient("gen", name, { command, args: ["lsp", ...flags] }, options), isStarted: false };
}

/** @param {import("vscode").WorkspaceFolder} workspaceFolder */
function serversOf(workspaceFolder) {
  /** @type {{ grammar: string, files: string }[]} */
  const listed = workspace.getConfiguration("gen", workspaceFolder).get("languages", []);
  return listed.map(({ grammar, files }) => {
    const pattern = { baseUri: workspaceFolder.uri.toString(), pattern: files };
    // The server runs in the workspace folder, so the grammar's path starts there.
    const options = { workspaceFolder, documentSelector: [{ scheme: "file", pattern }] };
    return server(`gen: ${grammar}`, [`--grammar=${grammar}`], options);
  });
}

function startWhatIsNeeded() {
  for (const own of servers.filter(({ isStarted }) => !isStarted)) {
    const { client } = own;
    const selector = client.protocol2CodeConverter.asDocumentSelector(client.clientOptions.documentSelector ?? []);
    own.isStarted = workspace.textDocuments.some((document) => languages.match(selector, document) > 0);
    if (!own.isStarted) continue;
    client.start().catch(() => {
      window.showErrorMessage(`${client.name} could not start. Check the settings gen.path and gen.languages.`);
    });
  }
}

/** @param {Server[]} next */
async function replaceServers(next) {
  const old = servers;
  servers = next;
  await Promise.allSettled(old.filter(({ isStarted }) => isStarted).map(({ client }) => client.dispose()));
  startWhatIsNeeded();
}

function restart() {
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "gen" }));
  return replaceServers([
    server("gen", [], { documentSelector }),
    ...(workspace.workspaceFolders ?? []).flatMap(serversOf),
  ]);
}

/** @param {import("vscode").ExtensionContext} context */
exports.activate = (context) => {
  context.subscriptions.push(
    commands.registerCommand("gen.restart", restart),
    workspace.onDidOpenTextDocument(startWhatIsNeeded),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("gen") && restart()),
  );
  return restart();
};

exports.deactivate = () => replaceServers([]);
