import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

const ENGINE = resolve(import.meta.dirname, '../../src/engine');

/** The names that a registry imports, and the modules of its own folder that they come from. */
function registered(folder) {
  const source = readFileSync(resolve(ENGINE, folder, 'registry.ts'), 'utf8');
  const imports = [...source.matchAll(/^import \{([^}]*)\} from '\.\/([^']*)'/gm)];
  return {
    names: imports.flatMap(([, names]) => names.split(',').map((name) => name.trim())),
    modules: imports.map(([, , module]) => `${folder}/${module}`),
    registry: `${folder}/registry.ts`,
  };
}

const SEAMS = { endpoint: registered('endpoints'), method: registered('methods') };

/** Words of one endpoint's data or link. Only `math`, which holds the distributions themselves, may use them too. */
const ENDPOINT_WORDS = /responder|exposure|followUp|binomial|poisson|logit|expit|logOdds/i;

const pathOf = (file) => relative(ENGINE, file).split(sep).join('/');
const isIn = (path, modules) =>
  modules.some((module) => path.replace(/\.ts$/, '') === module || path.startsWith(`${module}/`));

/**
 * Keeps the engine's shared code from naming an endpoint or a method, and each of those from naming one of the other kind.
 * @type {import('eslint').Rule.RuleModule}
 */
export const seams = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { named: 'This names one {{kind}} ({{name}}). Ask the {{kind}}’s definition, or add to its interface.' },
  },
  create(context) {
    const own = pathOf(context.filename);
    const foreign = Object.entries(SEAMS).filter(
      ([, { modules, registry }]) => own !== registry && !isIn(own, modules),
    );
    const check = (node, name, isNamed) => {
      const [kind] = foreign.find(([kind, seam]) => isNamed(seam, kind)) ?? [];
      if (kind) context.report({ node, messageId: 'named', data: { kind, name } });
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
        if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
        const path = pathOf(resolve(dirname(context.filename), source.value));
        check(source, path, ({ modules }) => isIn(path, modules));
      },
      Literal: (node) => check(node, node.value, ({ names }) => names.includes(node.value)),
      MemberExpression({ object, property, computed }) {
        const holder = object.name ?? object.property?.name;
        if (!computed && /^(priors|METHOD_DEFINITIONS|ENDPOINTS)$/.test(holder))
          check(property, property.name, ({ names }) => names.includes(property.name));
      },
      Identifier(node) {
        if (!own.startsWith('math/') && ENDPOINT_WORDS.test(node.name))
          check(node, node.name, (_, kind) => kind === 'endpoint');
      },
    };
  },
};
