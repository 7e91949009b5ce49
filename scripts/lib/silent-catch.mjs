const MESSAGE =
  'This drops an error silently. Handle it, or send it to the debug log with a function of core/base/debug.ts.';

const isFunction = (node) => node?.type === 'ArrowFunctionExpression' || node?.type === 'FunctionExpression';
const throws = (body) => body.type === 'BlockStatement' && body.body.some(({ type }) => type === 'ThrowStatement');

/** The argument of a call that receives an error: of `catch`, of `then`, or of a listener for "error". */
function errorHandlerOf({ callee, arguments: [first, second] }) {
  const method = callee.property?.name;
  if (method === 'catch') return first;
  if (method === 'then') return second;
  return (method === 'on' || method === 'once') && first?.value === 'error' ? second : undefined;
}

/**
 * An ESLint rule: a handler must take its error as a parameter, or throw another. The rule against unused variables
 * then makes sure that the error is used.
 */
export const silentCatchRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = (node, parameter) => {
      const isDropped = !parameter || parameter.name?.startsWith('_');
      if (isDropped && !throws(node.body)) context.report({ node, message: MESSAGE });
    };
    return {
      CatchClause: (node) => check(node, node.param),
      CallExpression(node) {
        const handler = errorHandlerOf(node);
        if (isFunction(handler)) check(handler, handler.params[0]);
      },
    };
  },
};
