//===- Commands.cpp - Parses the commands of a script about functions -----===//

#include "Laziness.h"
#include "Reader.h"
#include "chc/Frontend/TIP/TIP.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace chc;
using namespace chc::functional;
using namespace chc::functional::tip;

Reader::Reader(Context &context, Source &source)
    : context(context), source(source) {
  for (Type *type : {source.intType, source.boolType})
    sorts[type->decl->name] = type->decl;
}

//===----------------------------------------------------------------------===//
// Sorts
//===----------------------------------------------------------------------===//

TypeDecl &Reader::declareSort(TypeDecl::Kind kind, const SExpr &name) {
  TypeDecl &decl = source.makeDecl(kind, nameOf(name), name.location);
  if (!sorts.try_emplace(decl.name, &decl).second)
    fail(name.location, "the sort '" + decl.name + "' is declared twice");
  return decl;
}

void Reader::declareSymbol(StringRef name, Location location, Symbol symbol) {
  if (!symbols.try_emplace(name, symbol).second)
    fail(location, "'" + name + "' is declared twice");
}

/// Makes them the only ones that are visible.
SmallVector<Type *> Reader::readTypeParams(const SExpr &list) {
  typeParams.clear();
  SmallVector<Type *> params;
  for (const SExpr &item : itemsOf(list)) {
    params.push_back(source.makeParameter(nameOf(item)));
    if (!typeParams.try_emplace(item.text, params.back()).second)
      fail(item.location, "'" + item.text + "' is bound twice");
  }
  return params;
}

void Reader::readConstructors(TypeDecl &decl, ArrayRef<SExpr> constructors) {
  if (constructors.empty())
    fail(decl.location, "a datatype needs a constructor");
  for (const SExpr &item : constructors) {
    ArrayRef<SExpr> parts = item.items.empty() ? ArrayRef(item) : item.items;
    ConstructorDecl &constructor = decl.addConstructor(nameOf(parts[0]));
    declareSymbol(constructor.name, item.location,
                  {Expr::Kind::Construct, nullptr, &constructor});
    for (auto [i, field] : llvm::enumerate(parts.drop_front())) {
      if (!hasSize(field, 2, "(selector sort)"))
        return;
      constructor.fields.push_back(
          {nameOf(field.items[0]), readSort(field.items[1])});
      declareSymbol(constructor.fields.back().name, field.location,
                    {Expr::Kind::Select, nullptr, &constructor, unsigned(i)});
    }
  }
}

static bool isParametric(const SExpr &form) {
  return form.isCall("par") && form.items.size() == 3;
}

void Reader::readDatatype(TypeDecl &decl, const SExpr &body) {
  typeParams.clear();
  for (Type *param : decl.params)
    typeParams[param->name] = param;
  readConstructors(decl, itemsOf(isParametric(body) ? body.items[2] : body));
}

void Reader::readDatatypes(const SExpr &command) {
  if (!hasSize(command, 3, "the datatypes' names, then their constructors"))
    return;
  bool isSingle = command.isCall("declare-datatype");
  ArrayRef<SExpr> heads =
      isSingle ? command.items[1] : itemsOf(command.items[1]);
  ArrayRef<SExpr> bodies =
      isSingle ? command.items[2] : itemsOf(command.items[2]);
  SmallVector<TypeDecl *> decls;

  // Before version 2.6, the parameters came first and the names with the
  // bodies.
  if (!isSingle && (heads.empty() || heads[0].isSymbol())) {
    SmallVector<Type *> params = readTypeParams(command.items[1]);
    for (const SExpr &body : bodies) {
      decls.push_back(&declareSort(TypeDecl::Kind::Data,
                                   body.items.empty() ? body : body.items[0]));
      decls.back()->params.assign(params);
    }
    for (TypeDecl *decl : decls)
      typeParams[decl->name] = source.makeType(*decl, params);
    for (auto [decl, body] : llvm::zip_equal(decls, bodies))
      readConstructors(*decl, body.items.slice(body.items.empty() ? 0 : 1));
    return;
  }

  if (heads.size() != bodies.size())
    fail(command.location, "each datatype needs one list of constructors");
  for (auto [head, body] : llvm::zip(heads, bodies)) {
    if (!isSingle && !hasSize(head, 2, "(name arity)"))
      return;
    TypeDecl &decl =
        declareSort(TypeDecl::Kind::Data, isSingle ? head : head.items[0]);
    if (isParametric(body))
      decl.params.assign(readTypeParams(body.items[1]));
    if (!isSingle && head.items[1].text != std::to_string(decl.params.size()))
      fail(head.location, "this arity is not the number of parameters");
    decls.push_back(&decl);
  }
  for (auto [decl, body] : llvm::zip(decls, bodies))
    readDatatype(*decl, body);
}

void Reader::readSortCommand(const SExpr &command) {
  ArrayRef<SExpr> items = command.items;
  if (command.isCall("declare-sort")) {
    if (items.size() != 2 && (items.size() != 3 || items[2].text != "0"))
      fail(command.location, "only sorts of arity 0 can be declared");
    else
      declareSort(TypeDecl::Kind::Opaque, items[1]);
  } else if (hasSize(command, 4, "(define-sort name (parameters) sort)")) {
    SmallVector<Type *> params = readTypeParams(items[2]);
    Type *alias = readSort(items[3]);
    TypeDecl &decl = declareSort(TypeDecl::Kind::Alias, items[1]);
    decl.params.assign(params);
    decl.alias = alias;
  }
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

void Reader::readConstant(const SExpr &command) {
  bool isFun = command.isCall("declare-fun");
  if (!hasSize(command, isFun ? 4 : 3, "a name and a sort"))
    return;
  StringRef name = nameOf(command.items[1]);
  if (isFun && !itemsOf(command.items[2]).empty())
    fail(command.location,
         "the uninterpreted function '" + name + "' is not supported");
  Pattern *variable = source.makeVariable(name, command.items[1].location);
  variable->annotations.push_back(readSort(command.items.back()));
  constants.push_back(variable);
  declareSymbol(name, variable->location,
                {Expr::Kind::Variable, variable->binding});
}

/// `items` is `name (params) sort`, or `name (par (types) ((params) sort))`.
Reader::Signature Reader::readSignature(const SExpr &head,
                                        ArrayRef<SExpr> items) {
  Signature signature;
  typeParams.clear();
  SmallVector<Type *> generics;
  ArrayRef<SExpr> rank = items.slice(items.empty() ? 0 : 1);
  if (rank.size() == 1 && isParametric(rank[0])) {
    generics = readTypeParams(rank[0].items[1]);
    rank = rank[0].items[2].items;
  }
  if (rank.size() != 2) {
    fail(head.location, "expected a function's name, parameters and sort");
    return signature;
  }
  signature.name = source.makeVariable(nameOf(items[0]), items[0].location);
  signature.typeParams = typeParams;
  signature.params = readSortedVars(rank[0]);
  signature.result = readSort(rank[1]);
  Binding &binding = *signature.name->binding;
  binding.generics.assign(generics);
  binding.type = signature.result;
  for (Pattern *param : llvm::reverse(signature.params))
    binding.type = source.makeFunctionType(param->annotations[0], binding.type);
  return signature;
}

void Reader::readFunctions(const SExpr &command) {
  std::vector<Signature> signatures;
  ArrayRef<SExpr> bodies = command.items.take_back();
  if (!command.isCall("define-funs-rec")) {
    signatures.push_back(readSignature(
        command,
        command.items.drop_back().slice(command.items.size() > 1 ? 1 : 0)));
  } else if (hasSize(command, 3, "(define-funs-rec (heads) (bodies))")) {
    for (const SExpr &head : itemsOf(command.items[1]))
      signatures.push_back(readSignature(head, head.items));
    bodies = itemsOf(command.items[2]);
  }
  if (signatures.size() != bodies.size())
    fail(command.location, "each function needs one body");
  if (error)
    return;

  Group &group = source.makeGroup();
  group.isRecursive = !command.isCall("define-fun");
  auto declare = [&](const Signature &signature) {
    const Binding *binding = signature.name->binding;
    declareSymbol(binding->name, signature.name->location,
                  {Expr::Kind::Variable, binding, nullptr, 0,
                   unsigned(signature.params.size())});
  };
  if (group.isRecursive)
    llvm::for_each(signatures, declare);
  for (auto [signature, body] : llvm::zip_equal(signatures, bodies)) {
    typeParams = signature.typeParams;
    Expr *value = readUnder(signature.params, body, Polarity::Both);
    value->annotations.push_back(signature.result);
    group.definitions.push_back(
        {signature.name,
         source.makeLambda(signature.params, value, command.location)});
    for (Pattern *param : signature.params) {
      const TypeDecl *decl = source.resolve(param->annotations[0])->decl;
      hasHigherOrderRecursion |=
          group.isRecursive && decl && decl->kind == TypeDecl::Kind::Function;
    }
  }
  if (!group.isRecursive)
    llvm::for_each(signatures, declare);
  source.addGlobals(group);
}

//===----------------------------------------------------------------------===//
// Conjectures
//===----------------------------------------------------------------------===//

Reader::Formula Reader::readFormula(const SExpr &command, Polarity polarity) {
  llvm::SaveAndRestore inside(isInFormula, true);
  formula = {};
  formula.location = command.location;
  if (!hasSize(command, 2, "one formula"))
    return formula;
  const SExpr *term = &command.items[1];
  if (isParametric(*term)) {
    // To hold for every type is to hold for one of which nothing is known.
    for (Type *param : readTypeParams(term->items[1]))
      typeParams[param->name] = source.makeType(
          source.makeDecl(TypeDecl::Kind::Opaque, param->name, term->location));
    if (polarity == Polarity::Negative) {
      formula.isApproximate = true;
      polarity = Polarity::Dropped;
    }
    term = &term->items[2];
  }
  Expr *matrix = readTerm(*term, polarity);
  matrix->annotations.push_back(source.boolType);
  formula.matrix =
      polarity != Polarity::Dropped
          ? matrix
          : source.makeExpr(Expr::Kind::If, command.location,
                            {constant(false, command.location), matrix,
                             constant(true, command.location)});
  return formula;
}

/// The claim is that the assertions imply `goal`.
void Reader::addConjecture(Formula goal) {
  SmallVector<Pattern *> inputs = constants;
  for (const Formula &assertion : assertions) {
    llvm::append_range(inputs, assertion.inputs);
    goal.isApproximate |= assertion.isApproximate;
  }
  llvm::append_range(inputs, goal.inputs);
  for (const Formula &assertion : llvm::reverse(assertions))
    goal.matrix = guarded(assertion.matrix, goal.matrix, /*otherwise=*/true);
  StringRef approximation;
  if (goal.isApproximate)
    approximation = "a quantified axiom or an existential claim was left out";
  else if (source.language == Language::SMTLIB && hasHigherOrderRecursion)
    approximation = "a higher-order definition may be inconsistent";
  source.conjectures.push_back(
      {{goal.name, goal.location, approximation},
       source.makeLambda(inputs, goal.matrix, goal.location)});
}

void Reader::readCommand(const SExpr &command) {
  static constexpr llvm::StringLiteral ignored[] = {
      "set-logic", "set-info", "set-option", "get-model", "get-info"};
  typeParams.clear();
  StringRef name = command.items.empty() ? "" : nameOf(command.items[0]);
  if (llvm::is_contained(ignored, name))
    return;
  if (name.empty())
    fail(command.location, "expected a command");
  else if (checkSat)
    fail(command.location, "with recursive functions, '" + name +
                               "' after 'check-sat' is not supported");
  else if (name == "declare-datatype" || name == "declare-datatypes")
    readDatatypes(command);
  else if (name == "declare-sort" || name == "define-sort")
    readSortCommand(command);
  else if (name == "declare-const" || name == "declare-fun")
    readConstant(command);
  else if (name == "define-fun" || name == "define-fun-rec" ||
           name == "define-funs-rec")
    readFunctions(command);
  else if (name == "assert")
    assertions.push_back(readFormula(command, Polarity::Negative));
  else if (name == "prove")
    goals.push_back(readFormula(command, Polarity::Positive));
  else if (name == "check-sat" && hasSize(command, 1, "(check-sat)"))
    checkSat = command.location;
  else
    fail(command.location, "with recursive functions, the command '" + name +
                               "' is not supported");
}

llvm::Error Reader::read(StringRef text, StringRef fileName) {
  SExprReader reader(text, {context.intern(fileName), 1, 1});
  while (!error && !reader.atEnd()) {
    llvm::Expected<SExpr> command = reader.read();
    if (!command)
      return command.takeError();
    if (command->isCall("exit"))
      break;
    readCommand(*command);
  }
  if (error)
    return error.take();
  if (goals.empty() && checkSat)
    goals.push_back({"goal", *checkSat, {}, constant(false, *checkSat)});
  for (const Formula &goal : goals)
    addConjecture(goal);
  return llvm::Error::success();
}

/// Calls `visit` on the commands that can be read, while it returns true.
static void scanCommands(StringRef text,
                         llvm::function_ref<bool(const SExpr &)> visit) {
  SExprReader reader(text, {});
  while (!reader.atEnd()) {
    std::optional<SExpr> command = llvm::expectedToOptional(reader.read());
    if (!command || command->isCall("exit") || !visit(*command))
      return;
  }
}

static bool hasCommand(StringRef text, StringRef name) {
  bool found = false;
  if (text.contains(name))
    scanCommands(text, [&](const SExpr &command) {
      found = command.isCall(name);
      return !found;
    });
  return found;
}

bool functional::asksForModel(StringRef text) {
  return hasCommand(text, "get-model");
}

bool functional::isAboutFunctions(StringRef text) {
  bool found = false;
  if (text.contains("-rec"))
    scanCommands(text, [&](const SExpr &command) {
      found =
          command.isCall("define-fun-rec") || command.isCall("define-funs-rec");
      return !found && !(command.isCall("set-logic") &&
                         command.items.back().isSymbol("HORN"));
    });
  return found || hasCommand(text, "prove");
}

llvm::Expected<Program> functional::readSmtLibFunctions(Context &context,
                                                        StringRef text,
                                                        StringRef fileName) {
  Source source(hasCommand(text, "prove") ? Language::TIP : Language::SMTLIB);
  if (llvm::Error fault = Reader(context, source).read(text, fileName))
    return fault;
  if (llvm::Error fault = inferTypes(source))
    return fault;
  delayRecursiveLets(source);
  return specialize(context, source,
                    /*keepAll=*/source.language == Language::SMTLIB);
}
