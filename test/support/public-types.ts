import ts from 'typescript';

const printer = ts.createPrinter({ removeComments: true });

const oneLine = (node: ts.Node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/import\("[^"]*"\)\./g, '')
    .replace(/\s+/g, ' ');

function linesOf(name: string, symbol: ts.Symbol, checker: ts.TypeChecker) {
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)))
    return symbol.declarations.map((each) => `${name}: ${oneLine(each)}`);
  const type = checker.getDeclaredTypeOfSymbol(symbol) as ts.InterfaceType;
  const bases = checker.getBaseTypes(type).filter((base) => base.isClassOrInterface());
  const inherited = new Set(bases.flatMap((base) => base.getProperties()));
  const members = type.getProperties().filter((member) => !inherited.has(member));
  return [
    [name, ...bases.map((base) => `extends ${base.symbol.name}`)].join(' '),
    ...members
      .flatMap((member) => member.declarations ?? [])
      .map((each) => `${name}.${oneLine(each)}`)
      .filter((line) => !/\.(?:private |#private)/.test(line)),
  ];
}

/** All that a declaration file exports, one sorted line for each name, member and overload. */
export function publicTypes(file: string) {
  const program = ts.createProgram([file], {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ESNext,
    types: [],
  });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const resolved = (symbol: ts.Symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return exported.flatMap((symbol) => linesOf(symbol.name, resolved(symbol), checker)).sort();
}

export const MODULES = ['capture', 'd3d10', 'd3d11', 'd3d12', 'd3dcompiler', 'dxgi'];
