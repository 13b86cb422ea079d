//===- Lambdas.cpp - Tells which anonymous functions are equal ------------===//

#include "Lambdas.h"

using namespace chc;
using namespace chc::functional;

namespace {
/// Each list is preceded by its length, so a form can be read in one way only.
class FormWriter {
public:
  FormWriter(Instances &instances, const TypeValues &types, Location use)
      : instances(instances), types(types), use(use) {}
  void writeExpr(const Expr &expr);

  Lambdas::Form form;

private:
  void writeNumber(uintptr_t number) { form.push_back(number); }
  void writeAddress(const void *address) {
    writeNumber(reinterpret_cast<uintptr_t>(address));
  }
  void writeType(Type *type) {
    writeAddress(instances.ground(type, types, use));
  }
  void writeBinding(const Binding *binding);
  void writePattern(const Pattern &pattern);
  void writeGroup(const Group &group);

  Instances &instances;
  const TypeValues &types;
  Location use;
  llvm::DenseMap<const Binding *, unsigned> locals;
};
} // namespace

void FormWriter::writeBinding(const Binding *binding) {
  bool isLocal = binding && !binding->global;
  writeAddress(isLocal ? nullptr : binding);
  writeNumber(isLocal
                  ? locals.try_emplace(binding, locals.size() + 1).first->second
                  : 0);
}

void FormWriter::writePattern(const Pattern &pattern) {
  writeNumber(uintptr_t(pattern.kind));
  writeBinding(pattern.binding);
  writeAddress(pattern.literal);
  writeAddress(pattern.constructor);
  writeNumber(pattern.parts.size());
  for (const Pattern *part : pattern.parts)
    writePattern(*part);
}

void FormWriter::writeGroup(const Group &group) {
  writeNumber(group.isRecursive ? 1 : 0);
  writeNumber(group.definitions.size());
  for (const Definition &definition : group.definitions) {
    writePattern(*definition.pattern);
    writeExpr(*definition.value);
  }
}

void FormWriter::writeExpr(const Expr &expr) {
  writeNumber(uintptr_t(expr.kind));
  writeNumber(uintptr_t(expr.op));
  writeNumber(expr.field);
  writeBinding(expr.binding);
  writeAddress(expr.literal);
  writeAddress(expr.constructor);
  writeType(expr.type);
  // A recursive use has no type arguments, and keeps the types that it has.
  ArrayRef<Type *> typeArgs = expr.typeArgs;
  if (typeArgs.empty() && expr.binding)
    typeArgs = expr.binding->generics;
  writeNumber(typeArgs.size());
  for (Type *type : typeArgs)
    writeType(type);
  if (expr.kind == Expr::Kind::Let)
    writeGroup(*expr.group);
  writeNumber(expr.operands.size());
  for (const Expr *operand : expr.operands)
    writeExpr(*operand);
  writeNumber(expr.cases.size());
  for (const Case &arm : expr.cases) {
    writePattern(*arm.pattern);
    writeNumber(arm.guard ? 1 : 0);
    if (arm.guard)
      writeExpr(*arm.guard);
    writeExpr(*arm.body);
  }
}

const Lambdas::Form *Lambdas::formOf(const Expr &code, const TypeValues &types,
                                     Location use) {
  const Form *&form = known[{&code, types}];
  if (!form) {
    FormWriter writer(instances, types, use);
    writer.writeExpr(code);
    form = &*forms.insert(std::move(writer.form)).first;
  }
  return form;
}
