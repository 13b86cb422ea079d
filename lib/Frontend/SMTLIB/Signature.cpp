//===- Signature.cpp - The sorts and datatypes of a script ----------------===//

#include "chc/Frontend/SMTLIB/Signature.h"
#include "chc/Logic/SmtLibSyntax.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace chc;

/// Bounds the nesting of a sort, and the instances that one sort may call for.
static constexpr unsigned maxSortSize = 500;

std::string chc::describeSort(Sort sort) {
  if (sort->isDatatype())
    return sort->name.str();
  std::string text;
  llvm::raw_string_ostream os(text);
  SmtLibPrinter().printSort(os, sort);
  return text;
}

std::optional<unsigned> chc::readIndex(const SExpr &expr) {
  unsigned value = 0;
  if (expr.kind != SExpr::Kind::Numeral || expr.text.getAsInteger(10, value))
    return std::nullopt;
  return value;
}

static StringRef nameOf(const SExpr &constructor) {
  return constructor.isList() ? constructor.items[0].text : constructor.text;
}

static ArrayRef<SExpr> fieldsOf(const SExpr &constructor) {
  return constructor.isList() ? constructor.items.drop_front()
                              : ArrayRef<SExpr>();
}

static bool startsWithSymbol(const SExpr &expr) {
  return !expr.items.empty() && expr.items[0].isSymbol();
}

SExpr Signature::copy(const SExpr &expr) {
  SExpr result = expr;
  result.text = expr.text.copy(allocator);
  auto *items = allocator.Allocate<SExpr>(expr.items.size());
  for (auto [i, item] : llvm::enumerate(expr.items))
    new (items + i) SExpr(copy(item));
  result.items = {items, expr.items.size()};
  return result;
}

const SExpr &Signature::keep(const SExpr &expr) {
  return *new (allocator) SExpr(copy(expr));
}

//===----------------------------------------------------------------------===//
// Declarations
//===----------------------------------------------------------------------===//

Signature::Declaration *Signature::introduce(const SExpr &name) {
  if (!name.isSymbol())
    return fail(name.location, "expected the name of a sort");
  if (name.text == "Int" || name.text == "Bool" || byName.contains(name.text))
    return fail(name.location, "sort '" + name.text + "' is already declared");
  Declaration &declaration = declarations.emplace_back();
  declaration.name = name.text;
  declaration.location = name.location;
  declaration.position = size();
  byName[name.text] = inScope.emplace_back(&declaration);
  return &declaration;
}

void Signature::readParameters(Declaration &declaration, const SExpr &list) {
  if (!list.isList() || list.items.size() > maxSortSize) {
    fail(list.location, "expected a list of sort parameters");
    return;
  }
  for (const SExpr &name : list.items) {
    if (!name.isSymbol() ||
        llvm::is_contained(declaration.parameters, name.text))
      fail(name.location, "expected the name of a new sort parameter");
    declaration.parameters.push_back(name.text);
  }
}

void Signature::readConstructors(Declaration &datatype,
                                 ArrayRef<SExpr> constructors) {
  llvm::StringSet<> seen;
  for (const SExpr &constructor : constructors) {
    if (!constructor.isSymbol() && !startsWithSymbol(constructor))
      fail(constructor.location, "expected (constructor (selector sort)...)");
    else if (!seen.insert(nameOf(constructor)).second)
      fail(constructor.location,
           "constructor '" + nameOf(constructor) + "' is already declared");
    if (fail)
      return;
    for (const SExpr &field : fieldsOf(constructor))
      if (field.items.size() != 2 || !startsWithSymbol(field))
        fail(field.location, "expected (selector sort)");
  }
  if (fail)
    return;
  datatype.constructors = constructors;
  for (auto [i, constructor] : llvm::enumerate(constructors)) {
    members[nameOf(constructor)].push_back({&datatype, unsigned(i), {}});
    for (auto [j, field] : llvm::enumerate(fieldsOf(constructor)))
      members[field.items[0].text].push_back({&datatype, unsigned(i), j});
  }
}

void Signature::readDatatype(Declaration &datatype, const SExpr &body) {
  bool isParametric = body.isCall("par") && body.items.size() == 3;
  if (isParametric)
    readParameters(datatype, body.items[1]);
  const SExpr &constructors = isParametric ? body.items[2] : body;
  if (constructors.items.empty())
    fail(constructors.location, "expected a list of constructors");
  readConstructors(datatype, constructors.items);
}

void Signature::readDatatypes(const SExpr &heads, const SExpr &bodies) {
  if (!heads.isList() || !bodies.isList()) {
    fail(heads.location, "expected a list of sorts and one of datatypes");
    return;
  }
  if (heads.items.empty() || heads.items[0].isSymbol()) {
    for (const SExpr &body : bodies.items) {
      Declaration *datatype =
          introduce(body.items.empty() ? body : body.items[0]);
      if (!datatype)
        return;
      datatype->sharesParameters = true;
      readParameters(*datatype, heads);
      if (body.isList())
        readConstructors(*datatype, body.items.drop_front());
    }
    return;
  }
  if (heads.items.size() != bodies.items.size())
    fail(bodies.location, "expected one list of constructors for each sort");
  for (auto [head, body] : llvm::zip(heads.items, bodies.items)) {
    Declaration *datatype = head.items.size() == 2
                                ? introduce(head.items[0])
                                : fail(head.location, "expected (sort arity)");
    if (!datatype)
      return;
    readDatatype(*datatype, body);
    if (readIndex(head.items[1]) != datatype->parameters.size())
      fail(head.location, "the arity of '" + datatype->name +
                              "' is not the number of its parameters");
  }
}

llvm::Error Signature::declare(const SExpr &command) {
  ArrayRef<SExpr> args = keep(command).items.drop_front();
  size_t first = size();
  bool isAbbreviation = command.isCall("define-sort");
  if (args.size() != (isAbbreviation ? 3 : 2))
    return makeError(command.location, "wrong number of arguments for '" +
                                           command.items[0].text + "'");
  if (command.isCall("declare-datatypes")) {
    readDatatypes(args[0], args[1]);
  } else if (Declaration *declaration = introduce(args[0])) {
    if (isAbbreviation) {
      readParameters(*declaration, args[1]);
      declaration->definition = &args[2];
    } else {
      readDatatype(*declaration, args[1]);
    }
  }
  // One instance shows the faults that all would have.
  for (size_t i = first, end = size(); i < end && !fail; ++i)
    instantiate(*inScope[i], SmallVector<Sort>(inScope[i]->parameters.size(),
                                               context.intSort()));
  return completeInstances();
}

/// Z3 has this datatype built in.
void Signature::declareList(Location location) {
  SExprReader reader("(List (par (T) (nil (insert (head T) (tail (List T))))))",
                     location);
  const SExpr &list = keep(llvm::cantFail(reader.read()));
  readDatatype(*introduce(list.items[0]), list.items[1]);
}

void Signature::forgetAfter(size_t size) {
  for (; inScope.size() > size; inScope.pop_back()) {
    byName.erase(inScope.back()->name);
    for (const SExpr &constructor : inScope.back()->constructors) {
      members[nameOf(constructor)].pop_back();
      for (const SExpr &field : fieldsOf(constructor))
        members[field.items[0].text].pop_back();
    }
  }
}

std::vector<Sort> Signature::plainDatatypes() const {
  std::vector<Sort> datatypes;
  for (const Declaration *declaration : inScope)
    if (auto found = instances.find({declaration, {}});
        found != instances.end() && !declaration->definition)
      datatypes.push_back(found->second);
  return datatypes;
}

//===----------------------------------------------------------------------===//
// Sorts
//===----------------------------------------------------------------------===//

static SmallVector<std::pair<StringRef, Sort>>
bind(ArrayRef<StringRef> parameters, ArrayRef<Sort> args) {
  SmallVector<std::pair<StringRef, Sort>> bindings;
  for (auto [name, sort] : llvm::zip(parameters, args))
    bindings.emplace_back(name, sort);
  return bindings;
}

Sort Signature::instantiate(const Declaration &declaration,
                            ArrayRef<Sort> args) {
  auto [entry, isNew] =
      instances.try_emplace({&declaration, SmallVector<Sort, 2>(args)});
  Sort &sort = entry->second;
  if (!isNew)
    return sort ? sort
                : fail(declaration.location,
                       "sort '" + declaration.name + "' is defined by itself");
  if (declaration.definition)
    return sort = resolve(*declaration.definition,
                          ::bind(declaration.parameters, args));
  if (!args.empty() && incomplete.size() > maxSortSize)
    return fail(declaration.location,
                "datatype '" + declaration.name + "' needs more than " +
                    llvm::Twine(maxSortSize) + " instances");
  std::string name = declaration.name.str();
  for (Sort arg : args) {
    name += '_';
    for (char c : describeSort(arg).substr(0, 40))
      if (!StringRef("() ").contains(c) && llvm::isASCII(c))
        name += c;
  }
  sort = incomplete.emplace_back(context.declareDatatype(name));
  origins[sort] = &entry->first;
  return sort;
}

llvm::Error Signature::completeInstances() {
  for (size_t next = 0; next < incomplete.size() && !fail; ++next) {
    SortNode *sort = incomplete[next];
    const auto &[datatype, args] = *origins[sort];
    auto bindings = ::bind(datatype->parameters, args);
    for (const SExpr &constructor : datatype->constructors) {
      SmallVector<Field> fields;
      for (const SExpr &field : fieldsOf(constructor))
        fields.push_back(
            {field.items[0].text, resolve(field.items[1], bindings)});
      context.addConstructor(sort, nameOf(constructor), fields);
    }
  }
  std::vector<SortNode *> group = std::exchange(incomplete, {});
  if (fail || group.empty())
    return fail.take();
  llvm::Error error =
      context.finishDatatypes(group, origins[group[0]]->first->location);
  // Point at the datatype that the message names.
  return llvm::handleErrors(std::move(error), [&](const LocatedError &fault) {
    auto named = llvm::find_if(group, [&](Sort sort) {
      return StringRef(fault.text).contains(("'" + sort->name + "'").str());
    });
    Sort sort = named == group.end() ? group[0] : *named;
    return makeError(origins[sort]->first->location, fault.text);
  });
}

Sort Signature::resolveArray(const SExpr &expr, ArrayRef<Sort> args) {
  if (args.size() != 2)
    return fail(expr.location, "expected (Array index element)");
  unsigned size = 1 + arraySizes.lookup(args[0]) + arraySizes.lookup(args[1]);
  if (size > maxSortSize)
    return fail(expr.location,
                "this sort holds more arrays than the limit of " +
                    llvm::Twine(maxSortSize));
  Sort sort = context.arraySort(args[0], args[1]);
  arraySizes[sort] = size;
  return sort;
}

static std::string whyUnknown(StringRef name) {
  if (name == "Real")
    return "real numbers (sort 'Real') are not supported";
  if (name == "String" || name == "RegLan" || name == "Seq")
    return ("strings and sequences (sort '" + name + "') are not supported")
        .str();
  if (name.starts_with("Float") || name == "RoundingMode")
    return "floating-point numbers are not supported";
  return ("unknown sort '" + name + "'").str();
}

Sort Signature::resolve(const SExpr &expr, SortBindings bindings) {
  llvm::SaveAndRestore nested(depth, depth + 1);
  if (depth > maxSortSize)
    return fail(expr.location, "sorts are nested deeper than the limit of " +
                                   llvm::Twine(maxSortSize));
  if (!expr.isSymbol() && !startsWithSymbol(expr))
    return fail(expr.location, "expected a sort");
  if (expr.isCall("_") && expr.items.size() > 2) {
    if (!expr.items[1].isSymbol("BitVec"))
      return fail(expr.location, whyUnknown(expr.items[1].text));
    unsigned width = readIndex(expr.items[2]).value_or(0);
    if (expr.items.size() != 3 || width == 0 || width > maxBitWidth)
      return fail(expr.location,
                  "expected a width from 1 to " + llvm::Twine(maxBitWidth));
    return context.bitVecSort(width);
  }

  StringRef name = nameOf(expr);
  SmallVector<Sort, 2> args;
  for (const SExpr &arg : fieldsOf(expr))
    if (!args.emplace_back(resolve(arg, bindings)))
      return nullptr;
  if (args.empty()) {
    for (auto [parameter, sort] : bindings)
      if (parameter == name)
        return sort;
    if (name == "Int" || name == "Bool")
      return name == "Int" ? context.intSort() : context.boolSort();
  }
  if (name == "List" && args.size() == 1 && !byName.contains(name))
    declareList(expr.location);
  const Declaration *declaration = byName.lookup(name);
  if (name == "Array" && (!declaration || declaration->parameters.empty()) &&
      !args.empty())
    return resolveArray(expr, args);
  if (!declaration)
    return fail(expr.location, whyUnknown(name));
  if (args.empty() && declaration->sharesParameters)
    for (auto [parameter, binding] :
         llvm::zip(declaration->parameters, bindings))
      if (parameter == binding.first)
        args.push_back(binding.second);
  if (args.size() != declaration->parameters.size())
    return fail(expr.location, "sort '" + name + "' takes " +
                                   llvm::Twine(declaration->parameters.size()) +
                                   " argument(s)");
  return instantiate(*declaration, args);
}

llvm::Expected<Sort> Signature::readSort(const SExpr &expr,
                                         SortBindings bindings) {
  Sort sort = resolve(expr, bindings);
  if (llvm::Error error = completeInstances())
    return error;
  return sort;
}

//===----------------------------------------------------------------------===//
// Constructors and selectors
//===----------------------------------------------------------------------===//

ArrayRef<Signature::Member> Signature::membersNamed(StringRef name) const {
  auto found = members.find(name);
  return found == members.end() ? ArrayRef<Member>() : found->second;
}

const Constructor *Signature::constructorIn(Sort sort,
                                            const Member &member) const {
  const Instance *origin = origins.lookup(sort);
  if (!origin || origin->first != member.datatype)
    return nullptr;
  return sort->constructors[member.constructor];
}

/// Fills those `args` of `datatype` that `sort` gives, if `pattern` is `sort`.
void Signature::match(const SExpr &pattern, Sort sort,
                      const Declaration &datatype,
                      SmallVectorImpl<Sort> &args) const {
  const Instance *origin = origins.lookup(sort);
  if (pattern.isSymbol()) {
    const auto *found = llvm::find(datatype.parameters, pattern.text);
    if (found != datatype.parameters.end()) {
      Sort &arg = args[found - datatype.parameters.begin()];
      arg = arg ? arg : sort;
    } else if (origin && origin->first == &datatype) {
      args.assign(origin->second);
    }
    return;
  }
  SmallVector<Sort, 2> parts;
  if (pattern.isCall("Array") && sort->kind == SortKind::Array)
    parts = {sort->index, sort->element};
  else if (origin && pattern.isCall(origin->first->name))
    parts = origin->second;
  for (auto [item, part] : llvm::zip(fieldsOf(pattern), parts))
    match(item, part, datatype, args);
}

llvm::Expected<const Constructor *> Signature::infer(const Member &member,
                                                     ArrayRef<Term> args) {
  const Declaration &datatype = *member.datatype;
  SmallVector<Sort> sorts(datatype.parameters.size());
  for (auto [field, arg] :
       llvm::zip(fieldsOf(datatype.constructors[member.constructor]), args))
    if (arg && !sorts.empty())
      match(field.items[1], arg->sort, datatype, sorts);
  if (llvm::is_contained(sorts, nullptr))
    return nullptr;
  Sort sort = instantiate(datatype, sorts);
  if (llvm::Error error = completeInstances())
    return error;
  return sort->constructors[member.constructor];
}
