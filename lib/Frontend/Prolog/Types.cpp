//===- Types.cpp - Declared and inferred types of a program ---------------===//

#include "Types.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using namespace chc::prolog;

/// The most names in one type, written out.
static constexpr unsigned maxTypeSize = 400;

static Type *find(Type *type) {
  Type *root = type;
  while (root->parent)
    root = root->parent;
  while (type != root)
    type = std::exchange(type->parent, root);
  return root;
}

Type *Types::make(Type::Kind kind) {
  types.emplace_back().kind = kind;
  return &types.back();
}

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

StringRef Types::uniqueName(StringRef wanted) {
  std::string name = wanted.str();
  for (size_t suffix = names.size(); !names.insert(name).second; ++suffix)
    name = (wanted + "_" + llvm::Twine(suffix)).str();
  return context.intern(name);
}

void Types::declareHead(const Node &declaration) {
  if (!declaration.is("--->", 2) || !declaration.arg(0).isCompound()) {
    fail(declaration.location, "expected 'name ---> constructor ; ...'");
    return;
  }
  const Node &head = declaration.arg(0);
  llvm::StringSet<> seen;
  for (const Node *parameter : head.args)
    if (!parameter->isVariable() || parameter->isAnonymous() ||
        !seen.insert(parameter->name).second)
      fail(parameter->location, "expected a new type variable");
  Datatype &datatype = datatypes.emplace_back();
  datatype = {uniqueName(head.name), head.location, &head,
              operandsOf(";", declaration.arg(1))};
  if (head.is("int", 0) || head.is("bool", 0) ||
      !datatypeNamed.try_emplace(functorOf(head), &datatype).second)
    fail(head.location,
         "type " + describe(functorOf(head)) + " is already declared");
}

static const Node &typeOfField(const Node &field) {
  return field.is("::", 2) ? field.arg(1) : field;
}

/// Keeps lists and pairs apart from quoted names that look like them.
static Functor keyOf(const Node &node) {
  bool isSyntax = node.is("[]") || node.is("[|]") || node.is(",");
  return {node.name, isSyntax ? ~2U - node.args.size() : node.args.size()};
}

void Types::declareConstructors(Datatype &datatype) {
  auto add = [&](Functor key, Symbol symbol) {
    declaredSymbols[key].push_back(&symbols.emplace_back(std::move(symbol)));
  };
  Parameters parameters;
  for (const Node *parameter : datatype.head->args)
    read(*parameter, parameters);
  llvm::StringSet<> fieldNames;
  for (auto [i, node] : llvm::enumerate(datatype.constructors)) {
    if (!node->isCompound()) {
      fail(node->location, "expected a constructor");
      return;
    }
    Symbol symbol{Symbol::Kind::Constructor,
                  &datatype,
                  unsigned(i),
                  0,
                  node,
                  {},
                  node->quoted};
    add(keyOf(*node), symbol);
    symbol.kind = Symbol::Kind::Tester;
    add({context.intern("is_" + node->name), 1}, symbol);
    symbol.kind = Symbol::Kind::Selector;
    for (const Node *field : node->args) {
      read(typeOfField(*field), parameters);
      if (parameters.size() != datatype.head->args.size())
        fail(field->location, "this type has a variable that is no parameter");
      if (field->is("::", 2)) {
        const Node &name = field->arg(0);
        if (!name.isCompound() || !name.args.empty() ||
            !fieldNames.insert(name.name).second)
          fail(name.location, "expected the name of a new field");
        symbol.quoted = name.quoted;
        add({name.name, 1}, symbol);
      }
      ++symbol.field;
    }
  }
}

void Types::declare(ArrayRef<const Node *> declarations) {
  for (const Node *declaration : declarations)
    declareHead(*declaration);
  for (const Node *builtIn : llvm::cantFail(
           parse("list(T) ---> [] ; [T|list(T)]. pair(A,B) ---> (A,B).", {},
                 allocator)))
    if (!datatypeNamed.contains(functorOf(builtIn->arg(0))))
      declareHead(*builtIn);
  for (Datatype &datatype : datatypes)
    if (!fail)
      declareConstructors(datatype);
}

Type *Types::read(const Node &node, Parameters &parameters) {
  if (node.isVariable()) {
    Type *&type = parameters[node.name];
    if (!type || node.isAnonymous())
      type = make(Type::Kind::Open);
    return type;
  }
  Datatype *datatype =
      node.isCompound() ? datatypeNamed.lookup(functorOf(node)) : nullptr;
  if (!datatype) {
    if (node.is("real", 0) || node.is("float", 0))
      fail(node.location, "real numbers are not supported");
    else if (!node.is("int", 0) && !node.is("bool", 0))
      fail(node.location, "unknown type " + describe(functorOf(node)));
    return make(node.is("bool") ? Type::Kind::Bool : Type::Kind::Int);
  }
  Type *type = make(Type::Kind::Declared);
  type->datatype = datatype;
  for (const Node *arg : node.args)
    type->args.push_back(read(*arg, parameters));
  return type;
}

//===----------------------------------------------------------------------===//
// Inference
//===----------------------------------------------------------------------===//

static std::string describeType(Type *type, unsigned depth = 0) {
  type = find(type);
  switch (type->kind) {
  case Type::Kind::Open:
    return "_";
  case Type::Kind::Bit:
  case Type::Kind::Int:
    return "int";
  case Type::Kind::Bool:
    return "bool";
  case Type::Kind::Inferred:
    return "an undeclared constructor";
  case Type::Kind::Declared:
    break;
  }
  std::string text = type->datatype->head->name.str();
  if (type->args.empty())
    return text;
  SmallVector<std::string> args;
  for (Type *arg : type->args)
    args.push_back(depth < 2 ? describeType(arg, depth + 1) : "...");
  return text + "(" + llvm::join(args, ",") + ")";
}

/// There is no occurs check: `write` finds a type that holds itself.
bool Types::merge(Type *a, Type *b) {
  SmallVector<std::pair<Type *, Type *>> pending = {{a, b}};
  while (!pending.empty()) {
    std::tie(a, b) = pending.pop_back_val();
    a = find(a);
    b = find(b);
    if (a == b)
      continue;
    if (a->kind > b->kind)
      std::swap(a, b);
    if (a->kind != Type::Kind::Open &&
        !(a->kind == Type::Kind::Bit && b->kind <= Type::Kind::Bool) &&
        !(a->kind == b->kind && a->datatype == b->datatype))
      return false;
    a->parent = b;
    for (auto [x, y] : llvm::zip(a->args, b->args))
      pending.emplace_back(x, y);
  }
  return true;
}

void Types::unify(Type *actual, Type *expected, Location location) {
  // Merging loses what the two were, so the message gets copies.
  Type before[] = {*find(expected), *find(actual)};
  if (!fail && !merge(actual, expected))
    fail(location, "expected " + describeType(&before[0]) + ", not " +
                       describeType(&before[1]));
}

ArrayRef<Symbol *> Types::symbolsOf(const Node &node) const {
  auto found = declaredSymbols.find(keyOf(node));
  return found == declaredSymbols.end() ? ArrayRef<Symbol *>() : found->second;
}

Symbol *Types::inferConstructor(const Node &node) {
  Symbol *&symbol = inferredSymbols[keyOf(node)];
  if (!symbol) {
    symbol = &symbols.emplace_back();
    symbol->node = &node;
    for (size_t i = 0; i < node.args.size(); ++i)
      symbol->types.push_back(make(Type::Kind::Open));
    symbol->types.push_back(make(Type::Kind::Inferred));
  }
  return symbol;
}

SmallVector<Type *> Types::typesOf(const Symbol &symbol) {
  if (!symbol.types.empty())
    return SmallVector<Type *>(ArrayRef(symbol.types));
  Parameters parameters;
  Type *whole = read(*symbol.datatype->head, parameters);
  if (symbol.kind == Symbol::Kind::Tester)
    return {whole, make(Type::Kind::Bool)};
  if (symbol.kind == Symbol::Kind::Selector)
    return {whole,
            read(typeOfField(symbol.node->arg(symbol.field)), parameters)};
  SmallVector<Type *> result;
  for (const Node *field : symbol.node->args)
    result.push_back(read(typeOfField(*field), parameters));
  result.push_back(whole);
  return result;
}

const Datatype *Types::datatypeOf(Type *type) { return find(type)->datatype; }

//===----------------------------------------------------------------------===//
// Sorts
//
// `Signature` instantiates datatypes, so it is given them as S-expressions.
//===----------------------------------------------------------------------===//

static SExpr word(StringRef text, Location location) {
  return {SExpr::Kind::Symbol, false, text, {}, location};
}

SExpr Types::list(ArrayRef<SExpr> items, Location location) {
  return {SExpr::Kind::List, false, {}, items.copy(allocator), location};
}

SExpr Types::write(Type *type, Location location, unsigned &budget) {
  type = find(type);
  if (budget == 0)
    fail(location, "this type holds itself, or is larger than the limit of " +
                       llvm::Twine(maxTypeSize) + " names");
  if (fail)
    return {};
  --budget;
  if (!type->datatype)
    return word(
        parameterNames.lookup_or(
            type, StringRef(type->kind == Type::Kind::Bool ? "Bool" : "Int")),
        location);
  SmallVector<SExpr> items = {word(type->datatype->name, location)};
  for (Type *arg : type->args)
    items.push_back(write(arg, location, budget));
  return items.size() == 1 ? items[0] : list(items, location);
}

SExpr Types::writeConstructor(const Node &node, ArrayRef<Type *> fields) {
  SmallVector<StringRef, 3> words = {node.name};
  if (node.is("[]", 0))
    words = {"nil"};
  else if (node.is("[|]", 2))
    words = {"cons", "head", "tail"};
  else if (node.is(","))
    words = {node.args.size() == 2 ? "pair" : "tuple"};
  SmallVector<SExpr> items = {word(words[0], node.location)};
  for (auto [i, field] : llvm::enumerate(node.args)) {
    StringRef name = i + 1 < words.size()
                         ? words[i + 1]
                         : context.intern(words[0] + "_" + llvm::Twine(i + 1));
    if (field->is("::", 2))
      name = field->arg(0).name;
    unsigned budget = maxTypeSize;
    items.push_back(list({word(name, field->location),
                          write(fields[i], field->location, budget)},
                         field->location));
  }
  return list(items, node.location);
}

SExpr Types::writeDeclared(const Datatype &datatype) {
  Location location = datatype.location;
  Parameters parameters;
  SmallVector<SExpr> header;
  for (const Node *parameter : datatype.head->args) {
    header.push_back(word(uniqueName("?"), location));
    parameterNames[read(*parameter, parameters)] = header.back().text;
  }
  SmallVector<SExpr> constructors;
  for (const Node *node : datatype.constructors) {
    SmallVector<Type *> fields;
    for (const Node *field : node->args)
      fields.push_back(read(typeOfField(*field), parameters));
    constructors.push_back(writeConstructor(*node, fields));
  }
  if (header.empty())
    return list(constructors, location);
  return list({word("par", location), list(header, location),
               list(constructors, location)},
              location);
}

void Types::finish() {
  llvm::DenseMap<const Datatype *, SmallVector<Symbol *>> inferred;
  for (Symbol *symbol : llvm::make_second_range(inferredSymbols)) {
    Type *type = find(symbol->types.back());
    if (!type->datatype) {
      type->datatype = &datatypes.emplace_back();
      type->datatype->name = uniqueName((symbol->node->name + "_type").str());
      type->datatype->location = symbol->node->location;
    }
    symbol->datatype = type->datatype;
    symbol->constructor = inferred[type->datatype].size();
    inferred[type->datatype].push_back(symbol);
  }
  SmallVector<SExpr> heads;
  SmallVector<SExpr> bodies;
  for (const Datatype &datatype : datatypes) {
    Location location = datatype.location;
    size_t arity = datatype.head ? datatype.head->args.size() : 0;
    SExpr numeral = word(context.intern(llvm::Twine(arity)), location);
    numeral.kind = SExpr::Kind::Numeral;
    heads.push_back(list({word(datatype.name, location), numeral}, location));
    SmallVector<SExpr> constructors;
    for (Symbol *symbol : inferred.lookup(&datatype))
      constructors.push_back(writeConstructor(*symbol->node, symbol->types));
    bodies.push_back(datatype.head ? writeDeclared(datatype)
                                   : list(constructors, location));
  }
  if (!fail)
    fail(signature.declare(
        list({word("declare-datatypes", {}), list(heads, {}), list(bodies, {})},
             {})));
}

Sort Types::sortOf(Type *type, Location location) {
  type = find(type);
  if (!type->sort) {
    unsigned budget = maxTypeSize;
    SExpr expr = write(type, location, budget);
    if (!fail)
      fail(signature.readSort(expr).moveInto(type->sort));
  }
  return type->sort;
}
