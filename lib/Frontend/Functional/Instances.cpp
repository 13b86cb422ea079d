//===- Instances.cpp - The sorts of polymorphic types ---------------------===//

#include "Instances.h"

using namespace chc;
using namespace chc::functional;

static constexpr unsigned maxTypeSize = 500;
static constexpr unsigned maxDatatypes = 2000;
static constexpr llvm::StringLiteral endlessTypes =
    "the types here grow too large: polymorphic recursion and non-regular "
    "datatypes are not supported";

Type *Instances::ground(Type *type, const TypeValues &values, Location use,
                        unsigned &allowance) {
  type = source.resolve(type);
  if (type->kind != Type::Kind::Named) {
    auto found = values.find(type);
    type = found == values.end() ? source.intType : found->second;
  }
  if (allowance == 0) {
    error(use, endlessTypes);
    return source.intType;
  }
  --allowance;
  std::vector<Type *> args;
  for (Type *arg : type->args)
    args.push_back(ground(arg, values, use, allowance));
  Type *&known = types[{type->decl, args}];
  return known = known ? known : source.makeType(*type->decl, args);
}

Type *Instances::ground(Type *type, const TypeValues &values, Location use) {
  unsigned allowance = maxTypeSize;
  return ground(type, values, use, allowance);
}

/// Appends `type` to `declared` if its datatype is new, and so still empty.
Sort Instances::declare(Type *type, Location use,
                        SmallVectorImpl<Type *> &declared) {
  if (isFunction(type))
    error(use, "higher-order construct: a function of type " +
                   TypePrinter(source).print(type) +
                   " is stored in data, compared, or chosen at run "
                   "time");
  if (type->decl->kind == TypeDecl::Kind::Bool)
    return context.boolSort();
  if (type->decl->kind != TypeDecl::Kind::Data &&
      type->decl->kind != TypeDecl::Kind::Tuple)
    return context.intSort();
  SortNode *&datatype = datatypes[type];
  if (!datatype) {
    datatype = context.declareDatatype(TypePrinter(source).print(type));
    declared.push_back(type);
  }
  return datatype;
}

Sort Instances::sortOf(Type *groundType, Location use) {
  SmallVector<Type *> declared;
  Sort sort = declare(groundType, use, declared);
  SmallVector<SortNode *> group;
  while (group.size() < declared.size() && !error) {
    Type *type = declared[group.size()];
    group.push_back(datatypes[type]);
    if (group.size() > maxDatatypes)
      error(use, endlessTypes);
    TypeValues values;
    for (auto [param, arg] : llvm::zip_equal(type->decl->params, type->args))
      values[param] = arg;
    for (const ConstructorDecl &constructor : type->decl->constructors) {
      SmallVector<Field> fields;
      for (const FieldDecl &field : constructor.fields)
        fields.push_back({field.name, declare(ground(field.type, values, use),
                                              use, declared)});
      context.addConstructor(group.back(), constructor.name, fields);
    }
  }
  if (!group.empty() && !error)
    llvm::handleAllErrors(
        context.finishDatatypes(group, use),
        [&](const LocatedError &fault) { error(use, fault.text); });
  return error ? context.intSort() : sort;
}
