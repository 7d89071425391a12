/** The real yaml-language-server, driven over its protocol as an editor would, and kept off the network. */
import { spawn } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { dedent, repository } from '../support/project.js';

const SERVER = path.join(repository, 'node_modules', 'yaml-language-server', 'bin', 'yaml-language-server');
const SETTINGS = {
  validate: true,
  hover: true,
  completion: true,
  schemaStore: { enable: false },
  kubernetesCRDStore: { enable: false },
};
const CURSOR = '‸';

export class Editor {
  #connection;
  #waiting = new Map();
  #opened = 0;

  static async start(t) {
    const editor = new Editor();
    const server = spawn(process.execPath, [SERVER, '--stdio'], { env: {}, stdio: ['pipe', 'pipe', 'inherit'] });
    const connection = createMessageConnection(
      new StreamMessageReader(server.stdout),
      new StreamMessageWriter(server.stdin),
    );
    t.teardown(() => {
      connection.dispose();
      server.kill();
    });
    editor.#connection = connection;
    const configured = new Promise((resolve) =>
      connection.onRequest('workspace/configuration', ({ items }) => {
        resolve();
        return items.map(({ section }) => (section === 'yaml' ? SETTINGS : {}));
      }),
    );
    connection.onRequest(() => null);
    connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
      editor.#waiting.get(uri)?.(diagnostics),
    );
    connection.listen();
    const capabilities = { workspace: { configuration: true } };
    await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities });
    await connection.sendNotification('initialized', {});
    await configured;
    return editor;
  }

  /** Opens the text as an unsaved file in the folder. */
  async #with(folder, text, action) {
    const uri = pathToFileURL(path.join(folder, `unsaved-${this.#opened++}.sc.yaml`)).href;
    const marked = new Promise((resolve) => this.#waiting.set(uri, resolve));
    const lines = text.slice(0, Math.max(0, text.indexOf(CURSOR))).split('\n');
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    const textDocument = { uri, languageId: 'yaml', version: 1, text: text.replace(CURSOR, '') };
    await this.#connection.sendNotification('textDocument/didOpen', { textDocument });
    const result = await action({ textDocument: { uri }, position }, marked);
    await this.#connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    return result;
  }

  /** Works on texts in a project's folder, each of which gets the first line of its project file. */
  in(project) {
    const [modeline] = project.read('project.sc.yaml').split('\n');
    const open = (text, action) => this.#with(project.root, `${modeline}\n${dedent(text)}`, action);
    const ask = (method, text) => open(text, (place) => this.#connection.sendRequest(`textDocument/${method}`, place));
    return {
      completions: async (text) => (await ask('completion', text)).items,
      hover: async (text) => (await ask('hover', text))?.contents.value.replace(/\\(?=\W)/g, ''),
      /** Each as the text that is marked, and the message. */
      marks: async (text) => {
        const lines = [modeline, ...dedent(text).split('\n')];
        return (await open(text, (_place, marked) => marked)).map(({ range: { start, end }, message }) => [
          lines[start.line].slice(start.character, end.line === start.line ? end.character : undefined),
          message,
        ]);
      },
    };
  }
}
