// Turns TypeScript declarations and their doc comments into Markdown.
import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true });
const FULL_TYPE = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType;
const NAMED_TYPE = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias;
/** Members that only implement a standard JavaScript protocol. */
const STANDARD_MEMBER = /^(then|catch|finally|toString|__@toStringTag@\d+)$/;

export const declarationOf = (symbol) => symbol.declarations[0];

const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');

const oneLine = (text) => text.replace(/\s+/g, ' ').replaceAll('; }', ' }').trim();

function isPublic(member) {
  const declaration = declarationOf(member);
  if (!isOurs(declaration) || member.name.startsWith('#') || STANDARD_MEMBER.test(member.name)) return false;
  if (member.name === 'name' && declaration.parent.name?.text.endsWith('Error')) return false;
  if (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier) return false;
  return !ts.getJSDocTags(declaration).some((tag) => tag.tagName.text === 'internal');
}

/**
 * Returns a function that takes a module's exports and returns `{ symbol, name, text }` for each of them, and for each type
 * of ours that they mention. The function never returns the same symbol twice, even in a later call.
 */
export function createDescriber(checker) {
  const described = new Set();
  /** Maps each symbol to the name by which it was first mentioned, since an import may rename it. */
  let wanted = new Map();

  function resolved(symbol) {
    if (!(symbol.flags & ts.SymbolFlags.Alias)) return symbol;
    const target = checker.getAliasedSymbol(symbol);
    if (!checker.isUnknownSymbol(target)) return target;
    throw new Error(`The API uses ${symbol.name}. Add its folder to PUBLIC_SOURCES in scripts/lib/docs/api-pages.mjs.`);
  }

  const commentOf = (symbol) => oneLine(ts.displayPartsToString(symbol.getDocumentationComment(checker)));

  /** Returns a type as it is written in the source, and adds the types that it mentions to `wanted`. */
  function written(typeNode) {
    const visit = (node) => {
      const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      const symbol = found && resolved(found);
      const isOurType = symbol?.declarations && symbol.flags & NAMED_TYPE && isOurs(declarationOf(symbol));
      if (isOurType && !wanted.has(symbol)) wanted.set(symbol, node.text);
      ts.forEachChild(node, visit);
    };
    visit(typeNode);
    return oneLine(printer.printNode(ts.EmitHint.Unspecified, typeNode, typeNode.getSourceFile()));
  }

  /** A type that is inferred, or computed from a list of values, is spelt out. */
  function typeText(typeNode, type) {
    if (typeNode && !/\btypeof\b/.test(typeNode.getText())) return written(typeNode);
    const members = type.isUnion() ? type.types : [];
    // The checker's own order of a union depends on unrelated code, which would make the page go out of date.
    if (members.length > 0 && members.every((member) => member.isStringLiteral())) {
      return members
        .map(({ value }) => `'${value}'`)
        .sort()
        .join(' | ');
    }
    return checker.typeToString(type, undefined, FULL_TYPE);
  }

  function parameterText(parameter) {
    const name = ts.isIdentifier(parameter.name) ? parameter.name.text : 'options';
    const optional = parameter.questionToken || parameter.initializer ? '?' : '';
    const type = typeText(parameter.type, checker.getTypeAtLocation(parameter));
    return `${parameter.dotDotDotToken ? '...' : ''}${name}${optional}: ${type}`;
  }

  /** Returns one line for a property, or one for each overload of a function. */
  function signaturesOf(symbol, name) {
    const declaration = declarationOf(symbol);
    const type = checker.getTypeOfSymbol(symbol);
    const isOptional = symbol.flags & ts.SymbolFlags.Optional;
    const calls = isOptional ? [] : type.getCallSignatures();
    if (calls.length === 0) return [`${name}${isOptional ? '?' : ''}: ${typeText(declaration.type, type)}`];
    return calls.map((call) => {
      const { parameters, typeParameters, type: returnType } = call.declaration;
      const generics = typeParameters ? `<${typeParameters.map(written).join(', ')}>` : '';
      const result = typeText(returnType, call.getReturnType());
      return `${name}${generics}(${parameters.map(parameterText).join(', ')}): ${result}`;
    });
  }

  /** A member that only refers to a function elsewhere has that function's comment. */
  function memberItem(member, prefix) {
    const name = member.name.replace(/^__@(\w+)@\d+$/, '[Symbol.$1]');
    const [call] = checker.getTypeOfSymbol(member).getCallSignatures();
    const comment = commentOf(member) || (call && isOurs(call.declaration) ? commentOf(call) : '');
    const lines = signaturesOf(member, prefix + name).map((signature) => `\`${signature}\``);
    return `- ${[...lines, comment].filter(Boolean).join('\\\n  ')}`;
  }

  const memberList = (members, prefix = '') =>
    members
      .filter(isPublic)
      .map((member) => memberItem(member, prefix))
      .join('\n');

  function describeClassOrInterface(symbol) {
    const declaration = declarationOf(symbol);
    const bases = declaration.heritageClauses?.find((clause) => clause.token === ts.SyntaxKind.ExtendsKeyword)?.types;
    const inherited = bases ? `Extends ${bases.map((base) => `\`${written(base)}\``).join(' and ')}.` : '';
    const members = checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol));
    const isOwn = (member) => ts.findAncestor(declarationOf(member), (node) => node === declaration);
    return [inherited, memberList(members.filter(isOwn))];
  }

  function describeAlias(symbol) {
    const { type: typeNode } = declarationOf(symbol);
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (ts.isTypeLiteralNode(typeNode)) return [memberList(type.getProperties())];
    return [`\`${typeText(typeNode, type)}\``];
  }

  function describeValue(symbol) {
    const type = checker.getTypeOfSymbol(symbol);
    if (type.isClass()) return [`An instance of the class \`${type.symbol.name}\`.`];
    if (type.getCallSignatures().length === 0) return [memberList(type.getProperties(), `${symbol.name}.`)];
    return signaturesOf(symbol, symbol.name).map((signature) => `\`${signature}\``);
  }

  function describe(symbol) {
    if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) return describeClassOrInterface(symbol);
    return symbol.flags & ts.SymbolFlags.TypeAlias ? describeAlias(symbol) : describeValue(symbol);
  }

  return (exported) => {
    wanted = new Map(exported.map((symbol) => [resolved(symbol), symbol.name]));
    const entries = [];
    // Describing one symbol can add more to `wanted`, and the loop then reaches those too.
    for (const [symbol, name] of wanted) {
      if (described.has(symbol)) continue;
      described.add(symbol);
      entries.push({ symbol, name, text: [commentOf(symbol), ...describe(symbol)].filter(Boolean).join('\n\n') });
    }
    return entries;
  };
}
