import { readdirSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';

const SOURCE = resolve(import.meta.dirname, '../../src');
const read = (path) => readFileSync(resolve(SOURCE, 'engine', path), 'utf8');

/** The names that the engine's registry imports, and the modules of its own folder that they come from. */
function registered(folder) {
  const imports = [...read(`${folder}/registry.ts`).matchAll(/^import \{([^}]*)\} from '\.\/([^']*)'/gm)];
  return {
    folder,
    names: imports.flatMap(([, names]) => names.split(',').map((name) => name.trim())),
    modules: imports.map(([, , module]) => module),
  };
}

const SEAMS = { endpoint: registered('endpoints'), method: registered('methods') };

/** The names of the priors' components, which belong to their methods. */
const COMPONENTS = readdirSync(resolve(SOURCE, 'engine/methods')).flatMap((file) =>
  [...read(`methods/${file}`).matchAll(/\{\s*name: '(\w+)',\s*weight\b/g)].map(([, name]) => name),
);

/** Words of one endpoint's data or link. Only `math`, which holds the distributions themselves, may use them too. */
const ENDPOINT_WORDS = /responder|exposure|followUp|binomial|poisson|logit|expit|logOdds/i;

/** What a name is compared with when it stands for an endpoint, a method or a component. */
const NAMING = /(method|endpoint|name)$/i;

const pathOf = (file) => relative(SOURCE, file).split(sep).join('/');

/** Whether a path is, in any layer, one endpoint's or method's own. */
const isOwn = (path, { folder, modules }) =>
  modules.some((module) => new RegExp(`(^|/)${folder}/${module}(\\.ts$|/|$)`).test(path));

/**
 * Keeps shared code from naming an endpoint or a method, and each of those from naming one of the other kind.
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
      ([, seam]) => !new RegExp(`/${seam.folder}/(\\w+-)?registry\\.ts$`).test(own) && !isOwn(own, seam),
    );
    const check = (node, name, isNamed) => {
      const [kind] = foreign.find(([kind, seam]) => isNamed(seam, kind)) ?? [];
      if (kind) context.report({ node, messageId: 'named', data: { kind, name } });
    };
    const checkName = (node, name) =>
      check(node, name, ({ names }, kind) => names.includes(name) || (kind === 'method' && COMPONENTS.includes(name)));
    // Outside the engine, "count", "normal" and "spx" have other meanings too, so only their use as a name is refused.
    const isName = ({ parent }) => {
      const other = { BinaryExpression: parent.left, SwitchCase: parent.parent?.discriminant, Property: parent.key };
      const beside = other[parent.type] && context.sourceCode.getText(other[parent.type]);
      return !!beside && (parent.type === 'Property' ? /^(method|endpoint)$/ : NAMING).test(beside);
    };
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({ source }) {
        if (typeof source?.value !== 'string' || !source.value.startsWith('.')) return;
        const path = pathOf(resolve(dirname(context.filename), source.value));
        check(source, path, (seam) => isOwn(path, seam));
      },
      Literal(node) {
        if (isName(node)) checkName(node, node.value);
        else if (own.startsWith('engine/')) check(node, node.value, ({ names }) => names.includes(node.value));
      },
      MemberExpression({ object, property, computed }) {
        const holder = object.name ?? object.property?.name;
        if (
          !computed &&
          /^(priors|weights|METHOD_DEFINITIONS|ENDPOINTS)$/.test(holder) &&
          !(property.name === 'map' && holder === 'weights')
        )
          checkName(property, property.name);
      },
      Identifier(node) {
        if (!own.startsWith('engine/math/') && ENDPOINT_WORDS.test(node.name))
          check(node, node.name, (_, kind) => kind === 'endpoint');
      },
    };
  },
};
