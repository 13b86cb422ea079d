//===- Z3Bridge.cpp - Terms to and from Z3 --------------------------------===//

#include "Z3Bridge.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/Support/raw_ostream.h"

using namespace chc;
using namespace chc::smt;

namespace {
struct BinaryOperator {
  Op op;
  Z3_decl_kind kind;
  Z3_ast (*make)(Z3_context, Z3_ast, Z3_ast);
};
} // namespace

static const BinaryOperator binaryOperators[] = {
    {Op::Implies, Z3_OP_IMPLIES, Z3_mk_implies},
    {Op::Xor, Z3_OP_XOR, Z3_mk_xor},
    {Op::Eq, Z3_OP_EQ, Z3_mk_eq},
    {Op::Eq, Z3_OP_IFF, Z3_mk_eq},
    {Op::Div, Z3_OP_IDIV, Z3_mk_div},
    {Op::Mod, Z3_OP_MOD, Z3_mk_mod},
    {Op::Le, Z3_OP_LE, Z3_mk_le},
    {Op::Lt, Z3_OP_LT, Z3_mk_lt},
    {Op::Ge, Z3_OP_GE, Z3_mk_ge},
    {Op::Gt, Z3_OP_GT, Z3_mk_gt},
    {Op::Read, Z3_OP_SELECT, Z3_mk_select},
    {Op::BvAnd, Z3_OP_BAND, Z3_mk_bvand},
    {Op::BvOr, Z3_OP_BOR, Z3_mk_bvor},
    {Op::BvXor, Z3_OP_BXOR, Z3_mk_bvxor},
    {Op::BvAdd, Z3_OP_BADD, Z3_mk_bvadd},
    {Op::BvMul, Z3_OP_BMUL, Z3_mk_bvmul},
    {Op::BvUDiv, Z3_OP_BUDIV, Z3_mk_bvudiv},
    {Op::BvUDiv, Z3_OP_BUDIV_I, Z3_mk_bvudiv},
    {Op::BvURem, Z3_OP_BUREM, Z3_mk_bvurem},
    {Op::BvURem, Z3_OP_BUREM_I, Z3_mk_bvurem},
    {Op::BvSDiv, Z3_OP_BSDIV, Z3_mk_bvsdiv},
    {Op::BvSDiv, Z3_OP_BSDIV_I, Z3_mk_bvsdiv},
    {Op::BvSRem, Z3_OP_BSREM, Z3_mk_bvsrem},
    {Op::BvSRem, Z3_OP_BSREM_I, Z3_mk_bvsrem},
    {Op::BvSMod, Z3_OP_BSMOD, Z3_mk_bvsmod},
    {Op::BvSMod, Z3_OP_BSMOD_I, Z3_mk_bvsmod},
    {Op::BvShl, Z3_OP_BSHL, Z3_mk_bvshl},
    {Op::BvLShr, Z3_OP_BLSHR, Z3_mk_bvlshr},
    {Op::BvAShr, Z3_OP_BASHR, Z3_mk_bvashr},
    {Op::BvUlt, Z3_OP_ULT, Z3_mk_bvult},
    {Op::BvUle, Z3_OP_ULEQ, Z3_mk_bvule},
    {Op::BvSlt, Z3_OP_SLT, Z3_mk_bvslt},
    {Op::BvSle, Z3_OP_SLEQ, Z3_mk_bvsle},
    {Op::Concat, Z3_OP_CONCAT, Z3_mk_concat}};

Z3Bridge::Z3Bridge(Context &context) : context(context) {
  Z3_config config = Z3_mk_config();
  z3 = Z3_mk_context(config);
  Z3_del_config(config);
  // The default handler exits. Without one, a failed call gives no answer.
  Z3_set_error_handler(z3, nullptr);
}

Z3_symbol Z3Bridge::freshSymbol() {
  return symbol(("s" + std::to_string(numSymbols++)).c_str());
}

//===----------------------------------------------------------------------===//
// To Z3
//===----------------------------------------------------------------------===//

/// Declares `first` and the datatypes that are mutually recursive with it.
void Z3Bridge::declareDatatypes(Sort first) {
  llvm::SmallSetVector<Sort, 4> group;
  group.insert(first);
  for (size_t next = 0; next < group.size(); ++next)
    for (const Constructor *constructor : group[next]->constructors)
      for (const Field &field : constructor->fields)
        if (first->isRecursive() && field.sort->component == first->component)
          group.insert(field.sort);

  SmallVector<std::pair<const Constructor *, Z3_constructor>> all;
  SmallVector<Z3_constructor_list> lists;
  SmallVector<Z3_symbol> names;
  for (Sort sort : group) {
    SmallVector<Z3_constructor> own;
    for (const Constructor *constructor : sort->constructors) {
      SmallVector<Z3_symbol> fieldNames;
      SmallVector<Z3_sort> fieldSorts;
      SmallVector<unsigned> references;
      for (const Field &field : constructor->fields) {
        bool inGroup = group.contains(field.sort);
        fieldNames.push_back(freshSymbol());
        fieldSorts.push_back(inGroup ? nullptr : toZ3(field.sort));
        references.push_back(
            inGroup ? llvm::find(group, field.sort) - group.begin() : 0);
      }
      Z3_symbol name = freshSymbol();
      own.push_back(Z3_mk_constructor(z3, name, freshSymbol(),
                                      fieldNames.size(), fieldNames.data(),
                                      fieldSorts.data(), references.data()));
      all.emplace_back(constructor, own.back());
    }
    lists.push_back(Z3_mk_constructor_list(z3, own.size(), own.data()));
    names.push_back(freshSymbol());
  }
  SmallVector<Z3_sort> results(group.size());
  Z3_mk_datatypes(z3, group.size(), names.data(), results.data(), lists.data());
  for (auto [sort, result, list] : llvm::zip(group, results, lists)) {
    sorts[sort] = result;
    datatypes[result] = sort;
    Z3_del_constructor_list(z3, list);
  }
  for (auto [constructor, handle] : all) {
    ConstructorDecls &decls = constructors[constructor];
    decls.fields.resize(constructor->fields.size());
    Z3_query_constructor(z3, handle, decls.fields.size(), &decls.make,
                         &decls.test, decls.fields.data());
    Z3_del_constructor(z3, handle);
    meanings[decls.make] = meanings[decls.test] = {constructor, 0};
    for (auto [i, field] : llvm::enumerate(decls.fields))
      meanings[field] = {constructor, unsigned(i)};
  }
}

Z3_sort Z3Bridge::toZ3(Sort sort) {
  switch (sort->kind) {
  case SortKind::Bool:
    return Z3_mk_bool_sort(z3);
  case SortKind::Int:
    return Z3_mk_int_sort(z3);
  case SortKind::BitVec:
    return Z3_mk_bv_sort(z3, sort->width);
  case SortKind::Array: {
    Z3_sort index = toZ3(sort->index);
    return Z3_mk_array_sort(z3, index, toZ3(sort->element));
  }
  case SortKind::Datatype:
    break;
  }
  if (!sorts.contains(sort))
    declareDatatypes(sort);
  return sorts.lookup(sort);
}

Z3_ast Z3Bridge::build(Term term, ArrayRef<Z3_ast> args) {
  Z3_sort sort = toZ3(term->sort);
  auto apply = [&](Z3_func_decl decl) {
    return Z3_mk_app(z3, decl, args.size(), args.data());
  };
  switch (term->op) {
  case Op::Var: {
    Z3_ast constant = Z3_mk_const(z3, freshSymbol(), sort);
    terms[constant] = term;
    return constant;
  }
  case Op::Bool:
    return term->isTrue() ? Z3_mk_true(z3) : Z3_mk_false(z3);
  case Op::Int:
  case Op::BitVec: {
    std::string digits;
    llvm::raw_string_ostream(digits) << term->value();
    return Z3_mk_numeral(z3, digits.c_str(), sort);
  }
  case Op::Not:
    return Z3_mk_not(z3, args[0]);
  case Op::And:
    return Z3_mk_and(z3, args.size(), args.data());
  case Op::Or:
    return Z3_mk_or(z3, args.size(), args.data());
  case Op::Distinct:
    return Z3_mk_distinct(z3, args.size(), args.data());
  case Op::Ite:
    return Z3_mk_ite(z3, args[0], args[1], args[2]);
  case Op::Add:
    return Z3_mk_add(z3, args.size(), args.data());
  case Op::Sub:
    return Z3_mk_sub(z3, args.size(), args.data());
  case Op::Mul:
    return Z3_mk_mul(z3, args.size(), args.data());
  case Op::Abs: {
    Z3_ast positive = Z3_mk_ge(z3, args[0], Z3_mk_int(z3, 0, sort));
    return Z3_mk_ite(z3, positive, args[0], Z3_mk_unary_minus(z3, args[0]));
  }
  case Op::Construct:
    return apply(constructors[term->constructor].make);
  case Op::Select:
    return apply(constructors[term->constructor].fields[term->index]);
  case Op::Test:
    return apply(constructors[term->constructor].test);
  case Op::Size: {
    Z3_sort domain = toZ3(term->arg(0)->sort);
    return apply(Z3_mk_func_decl(z3, symbol("size"), 1, &domain, sort));
  }
  case Op::Write:
    return Z3_mk_store(z3, args[0], args[1], args[2]);
  case Op::ConstArray:
    return Z3_mk_const_array(z3, toZ3(term->sort->index), args[0]);
  case Op::BvNot:
    return Z3_mk_bvnot(z3, args[0]);
  case Op::BvNeg:
    return Z3_mk_bvneg(z3, args[0]);
  case Op::Extract:
    return Z3_mk_extract(z3, term->index + term->sort->width - 1, term->index,
                         args[0]);
  case Op::BvToInt:
    return Z3_mk_bv2int(z3, args[0], false);
  case Op::IntToBv:
    return Z3_mk_int2bv(z3, term->sort->width, args[0]);
  default:
    for (const BinaryOperator &binary : binaryOperators)
      if (binary.op == term->op)
        return binary.make(z3, args[0], args[1]);
    llvm_unreachable("every other operator is binary");
  }
}

Z3_ast Z3Bridge::toZ3(Term term) {
  if (Z3_ast known = written.lookup(term))
    return known;
  SmallVector<Z3_ast, 4> args;
  for (Term arg : term->args())
    args.push_back(toZ3(arg));
  Z3_ast result = build(term, args);
  return written[term] = result;
}

//===----------------------------------------------------------------------===//
// From Z3
//===----------------------------------------------------------------------===//

Sort Z3Bridge::fromZ3(Z3_sort sort) {
  switch (Z3_get_sort_kind(z3, sort)) {
  case Z3_BOOL_SORT:
    return context.boolSort();
  case Z3_INT_SORT:
    return context.intSort();
  case Z3_BV_SORT:
    return context.bitVecSort(Z3_get_bv_sort_size(z3, sort));
  case Z3_ARRAY_SORT: {
    Sort index = fromZ3(Z3_get_array_sort_domain(z3, sort));
    Sort element = fromZ3(Z3_get_array_sort_range(z3, sort));
    return index && element ? context.arraySort(index, element) : nullptr;
  }
  default:
    return datatypes.lookup(sort);
  }
}

Term Z3Bridge::readBitVector(Z3_func_decl decl, Sort sort,
                             ArrayRef<Term> args) {
  Z3_decl_kind kind = Z3_get_decl_kind(z3, decl);
  switch (kind) {
  case Z3_OP_BNOT:
    return context.make(Op::BvNot, args);
  case Z3_OP_BNEG:
    return context.make(Op::BvNeg, args);
  case Z3_OP_BSUB:
    return context.make(Op::BvAdd, {args[0], context.make(Op::BvNeg, args[1])});
  case Z3_OP_UGEQ:
    return context.make(Op::BvUle, {args[1], args[0]});
  case Z3_OP_UGT:
    return context.make(Op::BvUlt, {args[1], args[0]});
  case Z3_OP_SGEQ:
    return context.make(Op::BvSle, {args[1], args[0]});
  case Z3_OP_SGT:
    return context.make(Op::BvSlt, {args[1], args[0]});
  case Z3_OP_EXTRACT:
    return context.extract(Z3_get_decl_int_parameter(z3, decl, 1), sort->width,
                           args[0]);
  case Z3_OP_BV2INT:
    return context.make(Op::BvToInt, args);
  case Z3_OP_INT2BV:
    return context.intToBv(sort->width, args[0]);
  default:
    return nullptr;
  }
}

Term Z3Bridge::readApplication(Z3_func_decl decl, Sort sort,
                               SmallVectorImpl<Term> &args) {
  auto fold = [&](Op op) {
    Term result = args[0];
    for (Term arg : llvm::drop_begin(args))
      result = context.make(op, {result, arg});
    return result;
  };
  Z3_decl_kind kind = Z3_get_decl_kind(z3, decl);
  if (auto known = meanings.find(decl); known != meanings.end()) {
    auto [constructor, field] = known->second;
    if (kind == Z3_OP_DT_CONSTRUCTOR)
      return context.construct(constructor, args);
    return kind == Z3_OP_DT_ACCESSOR
               ? context.select(constructor, field, args[0])
               : context.test(constructor, args[0]);
  }
  switch (kind) {
  case Z3_OP_TRUE:
  case Z3_OP_FALSE:
    return context.boolean(kind == Z3_OP_TRUE);
  case Z3_OP_NOT:
    return context.negation(args[0]);
  case Z3_OP_AND:
    return context.conjunction(args);
  case Z3_OP_OR:
    return context.disjunction(args);
  case Z3_OP_DISTINCT:
    return args.size() < 2 ? context.boolean(true)
                           : context.make(Op::Distinct, args);
  case Z3_OP_ITE:
    return context.make(Op::Ite, args);
  case Z3_OP_ADD:
    return args.size() == 1 ? args[0] : context.make(Op::Add, args);
  case Z3_OP_SUB:
    return fold(Op::Sub);
  case Z3_OP_MUL:
    return fold(Op::Mul);
  case Z3_OP_UMINUS:
    return context.make(Op::Sub, {context.integer(0), args[0]});
  case Z3_OP_STORE:
    return context.make(Op::Write, args);
  case Z3_OP_CONST_ARRAY:
    return context.constArray(sort, args[0]);
  case Z3_OP_DT_IS:
  case Z3_OP_DT_RECOGNISER: {
    auto known = meanings.find(Z3_get_decl_func_decl_parameter(z3, decl, 0));
    return known == meanings.end()
               ? nullptr
               : context.test(known->second.constructor, args[0]);
  }
  default:
    for (const BinaryOperator &binary : binaryOperators)
      if (binary.kind == kind)
        return fold(binary.op);
    return readBitVector(decl, sort, args);
  }
}

Term Z3Bridge::read(Z3_ast ast) {
  Z3_ast_kind kind = Z3_get_ast_kind(z3, ast);
  if (kind != Z3_APP_AST && kind != Z3_NUMERAL_AST)
    return nullptr;
  Sort sort = fromZ3(Z3_get_sort(z3, ast));
  if (!sort)
    return nullptr;
  if (kind == Z3_NUMERAL_AST &&
      (sort->isInt() || sort->kind == SortKind::BitVec)) {
    std::optional<Integer> value = parseInteger(Z3_get_numeral_string(z3, ast));
    if (!value)
      return nullptr;
    return sort->isInt() ? context.integer(*value)
                         : context.bitVec(*value, sort->width);
  }
  Z3_app app = Z3_to_app(z3, ast);
  SmallVector<Term, 4> args;
  for (unsigned i = 0, e = Z3_get_app_num_args(z3, app); i < e; ++i)
    if (!args.emplace_back(fromZ3(Z3_get_app_arg(z3, app, i))))
      return nullptr;
  return readApplication(Z3_get_app_decl(z3, app), sort, args);
}

Term Z3Bridge::fromZ3(Z3_ast ast) {
  if (auto known = terms.find(ast); known != terms.end())
    return known->second;
  Term result = read(ast);
  return terms[ast] = result;
}
