//===- Signature.h - The sorts and datatypes of a script --------*- C++ -*-===//

#ifndef CHC_FRONTEND_SMTLIB_SIGNATURE_H
#define CHC_FRONTEND_SMTLIB_SIGNATURE_H

#include "chc/Frontend/Input.h"
#include "chc/Logic/SExpr.h"
#include "llvm/ADT/StringMap.h"

namespace chc {

/// The sorts that the parameters of a `par` stand for.
using SortBindings = ArrayRef<std::pair<StringRef, Sort>>;

/// Reads sorts and their declarations. A parametric datatype becomes one
/// datatype for each list of arguments that it is used with.
class Signature {
public:
  /// A datatype or an abbreviation, as written.
  struct Declaration {
    StringRef name;
    Location location;
    /// The `size` of the signature before this was declared.
    size_t position = 0;
    SmallVector<StringRef, 2> parameters;
    /// Each is a symbol, or `(name (selector sort)...)`.
    ArrayRef<SExpr> constructors;
    /// Of an abbreviation.
    const SExpr *definition = nullptr;
    /// In Z3's old syntax, datatypes leave out the parameters that they share.
    bool sharesParameters = false;
  };
  /// A constructor of a datatype that may be parametric, or one of its fields.
  struct Member {
    const Declaration *datatype;
    unsigned constructor;
    std::optional<unsigned> field;
  };

  explicit Signature(Context &context) : context(context) {}

  /// Runs `declare-datatype`, `declare-datatypes` or `define-sort`.
  llvm::Error declare(const SExpr &command);
  llvm::Expected<Sort> readSort(const SExpr &expr, SortBindings bindings = {});

  /// The constructors and selectors called `name`.
  ArrayRef<Member> membersNamed(StringRef name) const;
  /// The constructor of `member` in `sort`, if that is of its datatype.
  const Constructor *constructorIn(Sort sort, const Member &member) const;
  /// The constructor `member` in the instance that the sorts of `args` call
  /// for; null if they leave that open. Null arguments say nothing.
  llvm::Expected<const Constructor *> infer(const Member &member,
                                            ArrayRef<Term> args);
  /// The declared datatypes that have no parameters.
  std::vector<Sort> plainDatatypes() const;

  /// A copy of `expr` that lives as long as this does.
  const SExpr &keep(const SExpr &expr);

  /// `forgetAfter(size())` undoes all later declarations.
  size_t size() const { return inScope.size(); }
  void forgetAfter(size_t size);

private:
  using Instance = std::pair<const Declaration *, SmallVector<Sort, 2>>;
  SExpr copy(const SExpr &expr);
  Declaration *introduce(const SExpr &name);
  void readParameters(Declaration &declaration, const SExpr &list);
  void readConstructors(Declaration &datatype, ArrayRef<SExpr> constructors);
  void readDatatype(Declaration &datatype, const SExpr &body);
  void readDatatypes(const SExpr &heads, const SExpr &bodies);
  void declareList(Location location);
  Sort resolve(const SExpr &expr, SortBindings bindings);
  Sort resolveArray(const SExpr &expr, ArrayRef<Sort> args);
  Sort instantiate(const Declaration &declaration, ArrayRef<Sort> args);
  llvm::Error completeInstances();
  void match(const SExpr &pattern, Sort sort, const Declaration &datatype,
             SmallVectorImpl<Sort> &args) const;

  Context &context;
  FirstError fail;
  llvm::BumpPtrAllocator allocator;
  std::deque<Declaration> declarations;
  std::vector<const Declaration *> inScope;
  llvm::StringMap<const Declaration *> byName;
  llvm::StringMap<SmallVector<Member, 1>> members;
  std::map<Instance, Sort> instances;
  llvm::DenseMap<Sort, const Instance *> origins;
  /// The number of array sorts in the written form of each.
  llvm::DenseMap<Sort, unsigned> arraySizes;
  /// The instances whose constructors are yet to be read.
  std::vector<SortNode *> incomplete;
  unsigned depth = 0;
};

/// `sort` for a message.
std::string describeSort(Sort sort);

/// The value of a numeral below 2^32.
std::optional<unsigned> readIndex(const SExpr &expr);

} // namespace chc

#endif // CHC_FRONTEND_SMTLIB_SIGNATURE_H
