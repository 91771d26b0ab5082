import { isBuiltin } from 'node:module';
import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '../../src');
const SHOWN = ['presentation', 'project', 'tables', 'engine', 'core'];

/** What each folder of src may import, besides itself and ordinary packages. */
const MAY_IMPORT = {
  core: [],
  engine: ['core'],
  tables: ['engine', 'core', 'Node'],
  project: ['tables', 'engine', 'core', 'Node'],
  presentation: SHOWN,
  report: [...SHOWN, 'Node'],
  ipc: ['report', ...SHOWN],
  renderer: ['ipc', ...SHOWN],
  preload: ['ipc', 'Electron'],
  main: ['ipc', 'report', ...SHOWN, 'Node', 'Electron'],
  cli: ['report', ...SHOWN, 'Node'],
};

const NETWORK = /^(node:)?(https?|http2|net|tls|dgram|dns)(\/|$)/;
const NODE_ONLY_PACKAGES = ['better-sqlite3', '@napi-rs/canvas'];

/** The layer that an import leads to; null for an ordinary package or a file outside src. */
function layerOf(specifier, importer) {
  if (NETWORK.test(specifier)) return 'the network';
  if (isBuiltin(specifier) || NODE_ONLY_PACKAGES.includes(specifier)) return 'Node';
  if (/^electron(\/|$)/.test(specifier)) return 'Electron';
  if (!specifier.startsWith('.')) return null;
  const folder = folderOf(resolve(dirname(importer), specifier));
  return folder === '..' ? null : folder;
}

function folderOf(path) {
  return relative(SOURCE, path).split(sep)[0];
}

/**
 * Keeps imports pointing one way. It resolves each path, which patterns cannot do: a folder named like a layer, such
 * as presentation/tables, would fool them.
 * @type {import('eslint').Rule.RuleModule}
 */
export const layers = {
  meta: { type: 'problem', schema: [], messages: { crossed: 'src/{{from}} may not import {{to}}.' } },
  create(context) {
    const from = folderOf(context.filename);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const to = layerOf(source.value, context.filename);
      if (to === null || to === from || MAY_IMPORT[from]?.includes(to)) return;
      context.report({ node: source, messageId: 'crossed', data: { from, to } });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};
