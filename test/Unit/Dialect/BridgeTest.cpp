//===- BridgeTest.cpp - Problems survive the dialect ----------------------===//

#include "chc/Dialect/CHC/IR/Bridge.h"
#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "chc/Logic/Evaluate.h"
#include "mlir/Bytecode/BytecodeWriter.h"
#include "mlir/Parser/Parser.h"
#include "gtest/gtest.h"

#include <set>

using namespace chc;

namespace {

/// The parameter says whether a module goes through bytecode or through text.
class BridgeTest : public testing::TestWithParam<bool> {
protected:
  BridgeTest() { mlirContext.loadDialect<CHCDialect>(); }

  SortNode *declareList(StringRef name, Sort element) {
    SortNode *list = context.declareDatatype(name);
    context.addConstructor(list, "nil", {});
    context.addConstructor(list, "cons", {{"head", element}, {"tail", list}});
    llvm::cantFail(context.finishDatatypes(list, {}));
    return list;
  }

  ModuleContents parse(StringRef text) {
    auto module = mlir::parseSourceString<mlir::ModuleOp>(text, &mlirContext);
    EXPECT_TRUE(module) << text.str();
    return module ? *readModule(context, *module) : ModuleContents();
  }

  ModuleContents roundTrip(const ModuleContents &contents) {
    auto module = createModule({}, mlir::UnknownLoc::get(&mlirContext));
    writeModule(contents, *module);
    std::string text;
    llvm::raw_string_ostream os(text);
    if (GetParam())
      EXPECT_TRUE(succeeded(mlir::writeBytecodeToFile(*module, os)));
    else
      module->print(os, mlir::OpPrintingFlags().enableDebugInfo());
    return parse(text);
  }

  mlir::MLIRContext mlirContext{mlir::MLIRContext::Threading::DISABLED};
  Context context;
};

} // namespace

/// Whether `a` and `b`, which may be of two readings of a problem, are alike.
static bool alike(Term a, Term b) {
  bool namesDatatype =
      a->is(Op::Construct) || a->is(Op::Select) || a->is(Op::Test);
  if (namesDatatype &&
      (a->op != b->op || a->constructor->name != b->constructor->name))
    return false;
  if (!namesDatatype && !a->is(Op::Size) && a->sort->isBasic())
    return a == b;
  return a->op == b->op && a->index == b->index &&
         llvm::equal(a->args(), b->args(), alike);
}

TEST_P(BridgeTest, KeepsEveryOperator) {
  Sort list = declareList("list", context.intSort());
  Sort array = context.arraySort(context.intSort(), context.intSort());
  Clause clause;
  Term b = clause.addVar(context, context.boolSort());
  Term n = clause.addVar(context, context.intSort());
  Term m = clause.addVar(context, context.intSort());
  Term v = clause.addVar(context, context.bitVecSort(8));
  Term w = clause.addVar(context, context.bitVecSort(8));
  Term a = clause.addVar(context, array);
  Term xs = clause.addVar(context, list);
  const Constructor *cons = list->constructors[1];
  Integer huge = *parseInteger("340282366920938463463374607431768211456");
  std::vector<Term> terms = {n,
                             context.boolean(true),
                             context.integer(-1),
                             context.integer(INT64_MIN),
                             context.integer(Integer(INT64_MAX) + 1),
                             context.integer(huge),
                             context.integer(-huge),
                             context.bitVec(Integer(1), 1),
                             context.bitVec(Integer(200), 8),
                             context.bitVec(huge - 1, 128),
                             context.construct(cons, {n, xs}),
                             context.select(cons, 1, xs),
                             context.test(cons, xs),
                             context.constArray(array, n),
                             context.extract(2, 3, v),
                             context.intToBv(5, n)};
  std::vector<std::vector<Term>> candidates = {
      {b},       {b, context.negation(b)},
      {n},       {n, m},
      {v},       {v, w},
      {xs},      {a, n},
      {a, n, m}, {b, n, m},
      {n, m, n}};
  for (auto op = unsigned(Op::Not); op <= unsigned(Op::IntToBv); ++op)
    for (const std::vector<Term> &args : candidates)
      if (checkSorts(Op(op), args))
        terms.push_back(context.make(Op(op), args));
  std::set<Op> covered;
  SmallVector<Sort> sorts;
  for (Term term : terms) {
    covered.insert(term->op);
    sorts.push_back(term->sort);
  }
  ASSERT_EQ(covered.size(), unsigned(Op::IntToBv) + 1);
  clause.head = {context.declarePredicate("p", sorts),
                 {terms.begin(), terms.end()}};

  ModuleContents contents;
  contents.problem = makeProblem({clause});
  Problem back = roundTrip(contents).problem;
  ASSERT_EQ(back.clauses.size(), 1U);
  for (auto [before, after] : llvm::zip_equal(terms, back.clauses[0].head.args))
    EXPECT_TRUE(alike(before, after)) << "operator " << unsigned(before->op);
}

TEST_P(BridgeTest, KeepsNamesThatCannotBeSymbols) {
  std::vector<StringRef> names = {"p",    "p", "p_1", "",   "",      "_",
                                  "arg0", "7", "a b", "\"", "größe", "list"};
  ModuleContents contents;
  contents.problem.datatypes = {declareList("list", context.intSort()),
                                declareList("list", context.boolSort()),
                                declareList("1 \n", context.boolSort())};
  Clause clause;
  for (StringRef name : names) {
    contents.problem.predicates.push_back(context.declarePredicate(name, {}));
    clause.addVar(context, context.intSort(), name);
    clause.body.push_back({contents.problem.predicates.back(), {}});
  }
  contents.problem.clauses = {clause};

  Problem back = roundTrip(contents).problem;
  ASSERT_EQ(back.predicates.size(), names.size());
  for (auto [i, name] : llvm::enumerate(names)) {
    EXPECT_EQ(back.predicates[i]->name, name);
    EXPECT_EQ(back.clauses[0].vars[i].name, name);
    EXPECT_EQ(back.clauses[0].body[i].predicate, back.predicates[i]);
  }
  ASSERT_EQ(back.datatypes.size(), 3U);
  EXPECT_EQ(back.datatypes[1]->name, "list");
  EXPECT_EQ(back.datatypes[2]->name, "1 \n");
  const Field &field = back.datatypes[1]->constructors[1]->fields[0];
  EXPECT_EQ(field.name, "head");
  EXPECT_TRUE(field.sort->isBool());
}

TEST_P(BridgeTest, KeepsRecordsApartFromTheProblem) {
  Sort list = declareList("list", context.intSort());
  PredicateNode *length = context.declarePredicate(
      "length", {list, context.intSort()}, {"in.pl", 2, 1});
  length->declaredMode = Mode{2};
  Predicate fresh = context.declarePredicate("new", context.intSort());
  Clause definition;
  Term xs = definition.addVar(context, list);
  Term n = definition.addVar(context, context.intSort());
  definition.head = {fresh, {n}};
  definition.body = {{length, {xs, n}}};
  definition.location = {"in.pl", 4, 3};
  Term positive = context.make(
      Op::Gt, {context.var(0, context.intSort()), context.integer(0)});

  ModuleContents contents;
  contents.problem.predicates = {fresh};
  contents.definitions = {definition};
  contents.provedModes[length] = {Mode{2}, true, false};
  contents.relation = ModuleContents::Relation::Implies;
  contents.history = {makeProblem({definition}), {"one", "\"two\""}};
  contents.answer = {AnswerKind::Sat, "", {}, {"proof"}};
  contents.answer->model[fresh] = positive;

  ModuleContents back = roundTrip(contents);
  EXPECT_TRUE(back.problem.datatypes.empty());
  EXPECT_TRUE(back.problem.clauses.empty());
  ASSERT_EQ(back.problem.predicates.size(), 1U);
  EXPECT_EQ(back.relation, ModuleContents::Relation::Implies);

  ASSERT_EQ(back.definitions.size(), 1U);
  EXPECT_EQ(back.definitions[0].head.predicate, back.problem.predicates[0]);
  EXPECT_EQ(back.definitions[0].location.file, "in.pl");
  EXPECT_EQ(back.definitions[0].location.column, 3U);
  Predicate called = back.definitions[0].body[0].predicate;
  EXPECT_EQ(called->location.line, 2U);
  EXPECT_EQ(called->declaredMode, Mode{2});
  EXPECT_TRUE(back.provedModes.lookup(called).functional);
  EXPECT_FALSE(back.provedModes.lookup(called).total);

  ASSERT_TRUE(back.history && back.answer);
  EXPECT_EQ(back.history->derivation, contents.history->derivation);
  EXPECT_NE(back.history->source.clauses[0].body[0].predicate, called);
  EXPECT_EQ(back.answer->certificate, contents.answer->certificate);
  EXPECT_EQ(back.answer->model.lookup(back.problem.predicates[0]), positive);
}

TEST_P(BridgeTest, KeepsSharing) {
  Clause clause;
  Term term = clause.addVar(context, context.intSort());
  for (int i = 0; i < 200; ++i)
    term = context.make(Op::Add, {term, term});
  clause.constraints = {context.equal(term, term)};
  ModuleContents contents;
  contents.problem.clauses = {clause};
  EXPECT_EQ(roundTrip(contents).problem.clauses[0].constraints[0],
            clause.constraints[0]);
}

TEST_P(BridgeTest, TakesAHistoryWithoutARelationAsWeakening) {
  ModuleContents contents =
      parse("chc.history { chc.predicate @p() } derivation []");
  EXPECT_EQ(contents.relation, ModuleContents::Relation::Implies);
  contents.relation = ModuleContents::Relation::Equisatisfiable;
  contents.history->source = {};
  EXPECT_EQ(roundTrip(contents).relation, contents.relation);
}

TEST_P(BridgeTest, ReadsOperationsThatLogicLacks) {
  ModuleContents contents = roundTrip(parse(R"(chc.clause() {
    %t = smt.constant true
    %one = smt.int.constant 1
    %minus = smt.int.constant -3
    %a = smt.bv.constant #smt.bv<5> : !smt.bv<3>
    %b = smt.bv.constant #smt.bv<2> : !smt.bv<3>
    %odd = smt.xor %t, %t, %t
    chc.constraint %odd
    %chain = smt.eq %one, %one, %minus : !smt.int
    %broken = smt.not %chain
    chc.constraint %broken
    %signed = smt.bv2int %a signed : !smt.bv<3>
    %sum = smt.int.add %minus
    %same = smt.eq %signed, %sum : !smt.int
    chc.constraint %same
    %thrice = smt.bv.repeat 3 times %b : !smt.bv<3>
    %pattern = smt.bv.constant #smt.bv<146> : !smt.bv<9>
    %repeated = smt.eq %thrice, %pattern : !smt.bv<9>
    chc.constraint %repeated
    %ugt = smt.bv.cmp ugt %a, %b : !smt.bv<3>
    %uge = smt.bv.cmp uge %a, %b : !smt.bv<3>
    %sgt = smt.bv.cmp sgt %b, %a : !smt.bv<3>
    %sge = smt.bv.cmp sge %b, %a : !smt.bv<3>
    %ordered = smt.and %ugt, %uge, %sgt, %sge
    chc.constraint %ordered
    chc.head false
  })"));
  ASSERT_EQ(contents.problem.clauses[0].constraints.size(), 5U);
  for (Term constraint : contents.problem.clauses[0].constraints)
    EXPECT_EQ(evaluate(context, constraint, {}), context.boolean(true));
}

INSTANTIATE_TEST_SUITE_P(Through, BridgeTest, testing::Bool(),
                         [](const auto &info) {
                           return info.param ? "Bytecode" : "Text";
                         });
