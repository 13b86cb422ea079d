//===- SideConditionTest.cpp - Each side condition of the rules -----------===//
//
// A test gives steps that pass, and like steps that only one condition stops.
//
//===----------------------------------------------------------------------===//

#include "chc/Certificate/Certificate.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "gtest/gtest.h"

using namespace chc;
using std::string;

/// `first` is partial, `elem` is no function, and `fall` is empty.
static constexpr const char *program = R"(
(declare-datatypes ((L 0) (N 0)) (((nil) (cons (hd Int) (tl L)))
                                  ((z) (s (pre N)))))
(declare-fun len (L Int) Bool)
(declare-fun first (L Int) Bool)
(declare-fun elem (L Int) Bool)
(declare-fun fall (Int) Bool)
(assert (len nil 0))
(assert (forall ((h Int) (t L) (n Int))
  (=> (len t n) (len (cons h t) (+ n 1)))))
(assert (forall ((h Int) (t L)) (first (cons h t) h)))
(assert (forall ((h Int) (t L)) (elem (cons h t) h)))
(assert (forall ((h Int) (t L) (x Int)) (=> (elem t x) (elem (cons h t) x))))
(assert (forall ((x Int)) (=> (fall (- x 1)) (fall x))))
(assert (forall ((l L) (n Int)) (=> (and (len l n) (< n 0)) false)))
(assert (forall ((x Int) (k N)) (=> (fall x) false)))
)";

static const string defineLen =
    "(define d ((?0 L) (?1 Int)) (?1) ((len ?0 ?1)) ())";
static const string defineTwo = "(define d ((?0 L) (?1 Int) (?2 L) (?3 Int)) ()"
                                " ((len ?0 ?1) (len ?2 ?3) (elem ?0 ?1)) ())";
static const string claimLen =
    "(total len (in out) true ((chc.size ?0))) (cases 0 ?0)";
static const string nilCase = "(witness 1 0 () ())";
static const string consCase =
    "(add 2 len (in out) (?3)) (witness 3 1 (0) (?2 ?3 ?4))";
static const string lenTotal = "(lemma" + claimLen + nilCase + consCase + ")";
static const string lenFunctional =
    "(lemma (functional f len (in out)) (unfold 0 0) (unfold 1 0) (unfold 2 1)"
    " (fold 3 f (0 1) (?4 ?5 ?6)) (model f false))";

static string outcome(llvm::Error error) {
  return error ? llvm::toString(std::move(error)) : "accepted";
}

/// Replays `proofs` about the program and the commands `more`.
static string replay(const string &proofs, const string &more = "") {
  Context context;
  Solver solver(context);
  Problem problem = llvm::cantFail(
      importSmtLib(context, context.intern(program + more), "problem"));
  string text = "(hornfold-certificate 1) (verdict unknown)" + proofs;
  return outcome(replayHistory(context, solver, problem, text, {"proof", 1, 1})
                     .takeError());
}

static string lemma(const string &steps) { return "(lemma " + steps + ")"; }

static testing::AssertionResult says(const string &message, StringRef part) {
  if (StringRef(message).contains(part))
    return testing::AssertionSuccess();
  return testing::AssertionFailure() << message;
}

#define EXPECT_ACCEPTED(proofs) EXPECT_EQ(replay(proofs), "accepted")
#define EXPECT_REFUSED(proofs, part) EXPECT_TRUE(says(replay(proofs), part))

//===----------------------------------------------------------------------===//
// Descent
//===----------------------------------------------------------------------===//

TEST(Descent, AFoldNeedsAnUnfolding) {
  EXPECT_ACCEPTED(lemma(defineLen + "(unfold 0 0) (fold 2 d (0) (?3 ?4))"
                                    "(model d (>= ?0 0))"));
  for (const char *rule : {"fold", "use"}) {
    string circle = defineLen + "(" + rule + " 0 d (0) (?0 ?1))";
    EXPECT_REFUSED(lemma(circle + "(model d false)"), "descent");
    EXPECT_REFUSED("(rebase" + circle + "(goal 0) (goal 1))", "descent");
    EXPECT_REFUSED("(continue" + circle + ")", "descent");
  }
}

TEST(Descent, ACycleMayPassSeveralDefinitions) {
  string both = defineLen + "(define e ((?0 L) (?1 Int)) () ((len ?0 ?1)) ())"
                            "(fold 0 e (0) (?0 ?1))";
  EXPECT_ACCEPTED(lemma(both + "(unfold 1 0) (fold 4 d (0) (?3 ?4))"));
  EXPECT_REFUSED(lemma(both + "(fold 1 d (0) (?0 ?1))"), "descent");
}

TEST(Descent, AnAddedAtomDoesNotCount) {
  string added = defineLen + "(add 0 len (in out) ((cons 0 ?0))) (unfold 1 1)";
  EXPECT_ACCEPTED(lenTotal + lemma(added));
  EXPECT_REFUSED(lenTotal +
                     lemma(added + "(fold 2 d (1) (?0 ?3)) (model d false)"),
                 "descent");
}

TEST(Descent, MergingWithAnUnfoldedAddedAtomDoesNotCount) {
  EXPECT_REFUSED(lenTotal + lenFunctional +
                     lemma(defineLen +
                           "(add 0 len (in out) ((cons 0 ?0))) (unfold 1 1)"
                           "(merge 2 0 1 (in out)) (fold 3 d (0) (?0 ?1))"
                           "(model d false)"),
                 "descent");
}

TEST(Descent, CyclesMustDescendTogether) {
  string cases = "(define d ((?0 N) (?1 N)) (?0 ?1) () ())"
                 "(cases 0 ?0) (cases 1 ?1)";
  string firstFalls = "(fold 2 d () (?2 (s ?1)))";
  string secondFalls = "(fold 4 d () ((s z) ?2))";
  EXPECT_ACCEPTED(lemma(cases + firstFalls));
  EXPECT_ACCEPTED(lemma(cases + secondFalls));
  EXPECT_REFUSED(lemma(cases + firstFalls + secondFalls), "descent");
  // The order may be lexicographic.
  EXPECT_ACCEPTED(lemma(cases + firstFalls + "(fold 4 d () (z ?2))"));
}

TEST(Descent, ASelectorGivesNoSmallerTerm) {
  EXPECT_REFUSED(lemma("(define d ((?0 N)) () () ())"
                       "(fold 0 d () ((pre ?0))) (model d false)"),
                 "descent");
}

TEST(Descent, OnlyTheFirst64QuantitiesCount) {
  auto descendIn = [](unsigned falling) {
    string vars;
    string terms;
    for (unsigned i = 0; i < 66; ++i) {
      vars += "(?" + std::to_string(i) + " N)";
      terms += i == falling ? " ?66" : " (s ?" + std::to_string(i) + ")";
    }
    return lemma("(define d (" + vars + ") () () ()) (cases 0 ?" +
                 std::to_string(falling) + ") (fold 2 d () (" + terms + "))");
  };
  EXPECT_ACCEPTED(descendIn(63));
  EXPECT_REFUSED(descendIn(64), "descent");
}

//===----------------------------------------------------------------------===//
// Functions
//===----------------------------------------------------------------------===//

TEST(Add, NeedsTotalityInThatModeForThoseInputs) {
  string add = "(add 0 first (in out) (?0))";
  EXPECT_REFUSED(lemma(defineLen + add), "not proved total");
  string partly = lemma("(total first (in out) ((_ is cons) ?0) ())"
                        "(cases 0 ?0) (witness 1 0 () (?2 ?3))");
  EXPECT_ACCEPTED(partly +
                  lemma(defineLen + "(add 0 first (in out) ((cons 1 ?0)))"));
  EXPECT_REFUSED(partly + lemma(defineLen + add), "not proved total");
  EXPECT_REFUSED(lenTotal + lemma(defineLen + "(add 0 len (out in) (?1))"),
                 "not proved total");
}

TEST(Add, NeedsItsInputs) {
  auto add = [](const string &inputs) {
    return lenTotal + lemma(defineLen + "(add 0 len (in out) " + inputs + ")");
  };
  EXPECT_ACCEPTED(add("(nil)"));
  EXPECT_REFUSED(add("()"), "too few");
  EXPECT_REFUSED(add("(nil nil)"), "too many");
  EXPECT_REFUSED(add("(z)"), "wrong sort");
}

TEST(Total, NeedsEveryCase) {
  EXPECT_ACCEPTED(lenTotal);
  EXPECT_REFUSED(lemma(claimLen + consCase), "left open");
  EXPECT_REFUSED(lemma(claimLen + nilCase), "left open");
}

TEST(Total, MayNotRelyOnItself) {
  EXPECT_REFUSED(lemma("(total first (in out) true ((chc.size ?0)))"
                       "(add 0 first (in out) (?0)) (unfold 1 0)"
                       "(witness 2 0 () (?2 ?3))"),
                 "descent");
  // The clause that made the call is gone, but the call still counts.
  EXPECT_REFUSED(lemma("(total first (in out) (= ?0 nil) ())"
                       "(add 0 first (in out) (nil)) (unfold 1 0)"),
                 "descent");
}

TEST(Total, NeedsAMeasureThatIsBoundedBelow) {
  EXPECT_REFUSED(lemma("(total fall (in) true (?0))"
                       "(add 0 fall (in) ((- ?0 1))) (witness 1 0 (0) (?0))"),
                 "descent");
  EXPECT_REFUSED(lemma("(total fall (in) (> ?0 0) (?0))"
                       "(add 0 fall (in) ((- ?0 1)))"),
                 "not proved total");
}

TEST(Total, NeedsAMeasureThatFallsAndNeverRises) {
  string claims = "(continue (total fall (in) (= ?0 1) (?0))"
                  "(total fall (in) (= ?0 2) (?0)) (add 1 fall (in) (1))";
  EXPECT_ACCEPTED(claims + ")");
  EXPECT_REFUSED(claims + "(add 0 fall (in) (1)))", "descent");
  EXPECT_REFUSED(claims + "(add 0 fall (in) (2)))", "descent");
}

TEST(Total, AnUnfinishedClaimServesOnlyClaims) {
  EXPECT_REFUSED(lemma(claimLen + defineLen + "(add 3 len (in out) (?0))"),
                 "not proved total");
  EXPECT_REFUSED(lemma(claimLen + "(goal 0) (add 3 len (in out) (?0))"),
                 "not proved total");
  EXPECT_REFUSED(lemma(claimLen + "(add 2 first (in out) (?3))"),
                 "not proved total");
  EXPECT_REFUSED(lemma(claimLen + "(fold 1 len () (nil 0))"),
                 "not a definition");
}

TEST(Total, SpeaksOfTheInputsOfAProgramPredicate) {
  EXPECT_REFUSED(lemma("(total len (in out) (> ?1 0) ())"), "not in scope");
  EXPECT_REFUSED(lemma("(total len (in out) true (?1))"), "not in scope");
  EXPECT_REFUSED(lemma("(total len (in out) 1 ())"), "wrong sort");
  EXPECT_REFUSED(lemma("(total len (in out) true (?0))"), "wrong sort");
  EXPECT_REFUSED(lemma(defineLen + "(total d (in) false ())"),
                 "not a predicate of the program");
}

TEST(Witness, MustCoverTheCase) {
  EXPECT_REFUSED(lemma(claimLen + "(witness 2 0 () ())"), "does not cover");
  EXPECT_REFUSED(lemma(claimLen + "(add 2 len (in out) (nil))"
                                  "(witness 3 1 (0) (?2 ?3 ?4))"),
                 "does not cover");
  EXPECT_REFUSED(lemma(claimLen + "(witness 1 2 () ())"), "has no clause 2");
  EXPECT_REFUSED(lemma(defineLen + "(witness 0 0 () ())"), "not a case");
  EXPECT_REFUSED(lemma("(goal 0) (witness 0 0 () ())"), "not a case");
}

TEST(Merge, NeedsFunctionalityInThatMode) {
  string same = defineTwo + "(split 0 (and (= ?0 ?2) (>= ?1 ?3) (>= ?1 0)))";
  EXPECT_ACCEPTED(lenFunctional + lemma(same + "(merge 1 0 1 (in out))"));
  EXPECT_REFUSED(lemma(same + "(merge 1 0 1 (in out))"), "not proved funct");
  EXPECT_REFUSED(lenFunctional + lemma(same + "(merge 1 0 1 (out out))"),
                 "not proved funct");
  EXPECT_REFUSED(lemma("(define d ((?0 L) (?1 Int) (?2 Int)) ()"
                       " ((elem ?0 ?1) (elem ?0 ?2)) ())"
                       "(merge 0 0 1 (in out))"),
                 "not proved funct");
}

TEST(Merge, NeedsTwoAtomsWithEqualInputs) {
  auto merge = [](const string &atoms) {
    return lenFunctional + lemma(defineTwo + "(merge 0 " + atoms + "(in out))");
  };
  EXPECT_REFUSED(merge("0 1"), "may differ");
  EXPECT_REFUSED(merge("0 0"), "two atoms of one predicate");
  EXPECT_REFUSED(merge("0 2"), "two atoms of one predicate");
  EXPECT_REFUSED(merge("3 0"), "no atom 3");
}

TEST(Functional, MustBeProvedWithoutItself) {
  string claim = "(functional f elem (in out))";
  EXPECT_REFUSED(lemma(claim), "must be false");
  EXPECT_REFUSED(lemma(claim + "(model f false)"), "does not satisfy");
  EXPECT_REFUSED(lemma(claim + "(merge 0 0 1 (in out))"), "not proved funct");
  EXPECT_REFUSED(lemma(claim + "(fold 0 f (0 1) (?0 ?1 ?2)) (model f false)"),
                 "descent");
  // A rebase has no model, so it proves no claim.
  EXPECT_REFUSED("(rebase" + claim + "(goal 0) (goal 1))" +
                     lemma("(define d ((?0 L) (?1 Int) (?2 Int)) ()"
                           " ((elem ?0 ?1) (elem ?0 ?2)) ())"
                           "(merge 0 0 1 (in out))"),
                 "not proved funct");
}

//===----------------------------------------------------------------------===//
// The other rules
//===----------------------------------------------------------------------===//

TEST(Steps, NeedOperandsThatExist) {
  EXPECT_REFUSED(lemma("(goal 2)"), "no goal 2");
  EXPECT_REFUSED(lemma("(unfold 0 0)"), "no open clause 0");
  EXPECT_REFUSED(lemma(defineLen + "(unfold 0 0) (unfold 0 0)"),
                 "no open clause 0");
  EXPECT_REFUSED(lemma(defineLen + "(unfold 0 1)"), "no atom 1");
  EXPECT_REFUSED(lemma(defineLen + "(drop 0 (1))"), "no atom 1");
  EXPECT_REFUSED(lemma(defineLen + "(split 0 ?1)"), "wrong sort");
  EXPECT_REFUSED(lemma(defineLen + "(cases 0 ?1)"), "datatype");
}

TEST(Define, NeedsWellSortedAtomsOfTheProgram) {
  EXPECT_REFUSED(lemma(defineLen + "(define e () () ((d 0)) ())"),
                 "not a predicate of the program");
  EXPECT_REFUSED(lemma(defineLen + "(functional f d (out))"),
                 "not a predicate of the program");
  EXPECT_REFUSED(lemma("(define d () () ((len 0 0)) ())"), "do not fit");
  EXPECT_REFUSED(lemma("(define d () () ((len nil)) ())"), "do not fit");
  EXPECT_REFUSED(lemma("(define d () () () (1))"), "not a formula");
}

TEST(Fold, NeedsTheWholeBody) {
  auto fold = [](const string &instance) {
    return lemma(defineTwo +
                 "(define e ((?0 L) (?1 Int)) () ((len ?0 ?1)) ((> ?1 0)))"
                 "(split 0 (> ?1 5)) (fold " +
                 instance + ")");
  };
  EXPECT_ACCEPTED(fold("2 e (0) (?0 ?1)"));
  EXPECT_REFUSED(fold("3 e (0) (?0 ?1)"), "does not entail");
  EXPECT_REFUSED(fold("2 e (1) (?0 ?1)"), "does not entail");
  EXPECT_REFUSED(fold("2 e (2) (?0 ?1)"), "is not one of 'len'");
  EXPECT_REFUSED(fold("2 e (3) (?0 ?1)"), "no atom 3");
  EXPECT_REFUSED(fold("2 e () (?0 ?1)"), "needs 1 atoms");
  EXPECT_REFUSED(fold("2 e (0) (?0)"), "needs 1 atoms and 2 terms");
  EXPECT_REFUSED(fold("2 e (0) (?1 ?0)"), "wrong sort");
  EXPECT_REFUSED(fold("2 len (0) (?0 ?1)"), "not a definition");
}

TEST(Use, GivesALemmaOnlyWhereItsBodyHolds) {
  string positive = lemma("(define e ((?0 Int)) (?0) () ((> ?0 0)))"
                          "(model e (> ?0 0))");
  EXPECT_REFUSED(positive + lemma("(goal 0) (use 0 e () (?1))"),
                 "does not satisfy");
  EXPECT_REFUSED(positive + lemma("(goal 0) (fold 0 e () (1))"),
                 "not a definition");
  EXPECT_REFUSED(lemma("(goal 0) (use 0 len () ())"), "neither a definition");
  // Of its own definition, it keeps the side where the body fails.
  EXPECT_REFUSED(lemma("(goal 0) (define e ((?0 Int)) () () (false))"
                       "(use 0 e () (?1)) (model e false)"),
                 "does not satisfy");
}

TEST(Drop, KeepsOnlyWhatIsEntailed) {
  string goal = "(continue (goal 0)";
  EXPECT_ACCEPTED(goal + "(drop 0 () ((< ?1 1))))");
  EXPECT_REFUSED(goal + "(drop 0 () ((< ?1 (- 1)))))", "does not entail");
  EXPECT_REFUSED(goal + "(drop 0 () (?1)))", "wrong sort");
}

TEST(Delete, NeedsAContradiction) {
  EXPECT_ACCEPTED(lemma("(model len (>= ?1 0))") +
                  lemma("(goal 0) (delete 0)"));
  EXPECT_REFUSED(lemma("(goal 0) (delete 0)"), "may be satisfiable");
  for (string unspecified : {"(div 1 0)", "(mod 1 0)", "(hd nil)"})
    EXPECT_REFUSED(
        lemma("(define d () () () ((> " + unspecified + " 1))) (delete 0)"),
        "may be satisfiable");
}

TEST(Delete, TellsApartArraysThatDifferOnlyInSort) {
  string a = "(select (store ((as const (Array Int Int)) 1) 0 1) ?0)";
  string b = "(select (store ((as const (Array Bool Int)) 1) true 1) ?1)";
  EXPECT_REFUSED(lemma("(define d ((?0 Int) (?1 Bool)) () () ((= " + a +
                       " 1) (= " + b + " 1) (= (+ " + a + b + a +
                       ") 3))) (delete 0)"),
                 "may be satisfiable");
}

//===----------------------------------------------------------------------===//
// Whole proofs
//===----------------------------------------------------------------------===//

TEST(Model, MustSatisfyTheProgramAndTheOpenClauses) {
  EXPECT_REFUSED(lemma("(model len (> ?1 0))"), "does not satisfy");
  EXPECT_REFUSED(lemma("(model len (= ?1 0))"), "does not satisfy");
  EXPECT_REFUSED(lemma(defineLen + "(model d (>= ?0 0))"), "does not satisfy");
  EXPECT_REFUSED(lemma("(model len ?1)"), "needs formulas");
  EXPECT_REFUSED(lemma(defineLen) + lemma("(model d false)"),
                 "not of this proof");
}

TEST(Conclusion, MustOpenEveryGoal) {
  string model = "(model len (>= ?1 0)) (model fall false))";
  EXPECT_ACCEPTED("(conclude (goal 0) (goal 1)" + model);
  EXPECT_REFUSED("(conclude (goal 0) (goal 0)" + model, "goal 1 is never");
  EXPECT_REFUSED("(rebase (goal 1))", "goal 0 is never");
}

TEST(Extension, DefinesOnlyFreshPredicates) {
  string copy = "(extend (declare p Int) (clause p () (0) () ()))";
  EXPECT_ACCEPTED(copy);
  EXPECT_REFUSED("(extend (clause fall () (0) () ()))", "fresh predicates");
  EXPECT_REFUSED(copy + "(extend (clause p () (1) () ()))", "fresh predicates");
  EXPECT_REFUSED(lemma(defineLen) + "(extend (clause d () (0) () ()))",
                 "fresh predicates");
  EXPECT_REFUSED("(extend (declare p) (declare q) (clause p () () (q) ()))",
                 "'q' has no clauses");
  EXPECT_REFUSED("(extend (declare p Int) (clause p () (z) () ()))",
                 "do not fit");
}

TEST(Encoding, IsOnlyForWhatItCanTranslate) {
  EXPECT_ACCEPTED("(encode N)");
  EXPECT_REFUSED("(encode L)", "only Peano");
  for (string goal : {"((k N)) (distinct (pre k) z)",
                      "((a (Array Int N))) (distinct (select a 0) z)"})
    EXPECT_TRUE(says(replay("(encode N)", "(assert (forall " + goal + "))"),
                     "cannot be encoded"));
  EXPECT_REFUSED("(rebase (goal 0) (goal 1) (split 1 (> (chc.size ?1) 3)))"
                 "(encode N)",
                 "cannot be encoded");
}

//===----------------------------------------------------------------------===//
// What no certificate can spell, but a strategy could ask for
//===----------------------------------------------------------------------===//

namespace {
class Strategy : public testing::Test {
protected:
  std::unique_ptr<Derivation> start() {
    return std::make_unique<Derivation>(*theory);
  }
  static Clause fact(Predicate head) {
    Clause clause;
    clause.head.predicate = head;
    return clause;
  }
  static string apply(Derivation &derivation, const Step &step) {
    return outcome(derivation.apply(step).takeError());
  }

  Context context;
  Solver solver{context};
  Problem problem = llvm::cantFail(importSmtLib(context, program, "problem"));
  std::shared_ptr<Theory> theory = Theory::create(context, solver, problem);
  Predicate name = context.declarePredicate("d", {});
};
} // namespace

TEST_F(Strategy, DefinesEachNameOnce) {
  std::unique_ptr<Derivation> first = start();
  std::unique_ptr<Derivation> second = start();
  step::Define define{fact(name)};
  ASSERT_EQ(apply(*first, define), "accepted");
  ASSERT_EQ(apply(*second, define), "accepted");
  EXPECT_TRUE(says(apply(*first, define), "fresh"));
  EXPECT_TRUE(says(apply(*first, step::Define{fact(nullptr)}), "fresh"));
  EXPECT_TRUE(says(apply(*first, step::Define{problem.clauses[0]}), "fresh"));
  ASSERT_EQ(outcome(theory->establish(first, {})), "accepted");
  EXPECT_TRUE(says(apply(*start(), define), "fresh"));
  EXPECT_TRUE(says(outcome(theory->establish(second, {})), "no longer fresh"));
}

TEST_F(Strategy, CannotExtendByADefinitionInUse) {
  std::unique_ptr<Derivation> derivation = start();
  ASSERT_EQ(apply(*derivation, step::Define{fact(name)}), "accepted");
  ASSERT_EQ(outcome(theory->extend({fact(name)})), "accepted");
  EXPECT_TRUE(
      says(outcome(theory->establish(derivation, {})), "no longer fresh"));
}

TEST_F(Strategy, KeepsToTheVariablesOfTheClause) {
  std::unique_ptr<Derivation> derivation = start();
  ASSERT_EQ(apply(*derivation, step::Goal{0}), "accepted");
  Term beyond = context.var(2, problem.datatypes[0]);
  Term missorted = context.var(1, context.boolSort());
  EXPECT_TRUE(says(apply(*derivation, step::Cases{0, beyond}), "not in scope"));
  EXPECT_TRUE(
      says(apply(*derivation, step::Split{0, missorted}), "not in scope"));
  Clause loose = fact(name);
  loose.constraints = {missorted};
  EXPECT_TRUE(says(apply(*derivation, step::Define{loose}), "not in scope"));
  EXPECT_EQ(derivation->records().size(), 1U);

  Model model;
  model[problem.predicates[0]] = missorted;
  EXPECT_TRUE(
      says(outcome(theory->establish(derivation, model)), "not in scope"));
}

TEST_F(Strategy, KeepsToOneTheory) {
  std::unique_ptr<Derivation> derivation = start();
  for (unsigned goal : {0, 1})
    ASSERT_EQ(apply(*derivation, step::Goal{goal}), "accepted");
  std::shared_ptr<Theory> other = Theory::create(context, solver, {});
  EXPECT_TRUE(says(outcome(other->conclude(derivation, {})), "another theory"));
}
