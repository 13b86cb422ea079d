//===- Instances.h - The sorts of polymorphic types -------------*- C++ -*-===//

#ifndef CHC_LIB_FRONTEND_FUNCTIONAL_INSTANCES_H
#define CHC_LIB_FRONTEND_FUNCTIONAL_INSTANCES_H

#include "chc/Frontend/Functional/Source.h"

#include <map>

namespace chc::functional {

/// The ground types for which type variables stand.
using TypeValues = std::map<const Type *, Type *>;

/// Makes ground types, which are unique, and their sorts. After reporting an
/// error it answers with the integers.
class Instances {
public:
  Instances(Context &context, Source &source, FirstError &error)
      : context(context), source(source), error(error) {}

  /// A variable without a value stands for the integers.
  Type *ground(Type *type, const TypeValues &values, Location use);
  /// Functions have no sort. An opaque type has that of the integers, but its
  /// lists are not lists of integers: a selector that is unspecified for both
  /// may differ between them.
  Sort sortOf(Type *groundType, Location use);

private:
  Type *ground(Type *type, const TypeValues &values, Location use,
               unsigned &allowance);
  Sort declare(Type *type, Location use, SmallVectorImpl<Type *> &declared);

  Context &context;
  Source &source;
  FirstError &error;
  std::map<std::pair<const TypeDecl *, std::vector<Type *>>, Type *> types;
  llvm::DenseMap<Type *, SortNode *> datatypes;
};

inline bool isFunction(const Type *resolved) {
  return resolved->decl && resolved->decl->kind == TypeDecl::Kind::Function;
}

} // namespace chc::functional

#endif // CHC_LIB_FRONTEND_FUNCTIONAL_INSTANCES_H
