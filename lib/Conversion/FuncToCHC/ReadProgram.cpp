//===- ReadProgram.cpp - Reads func, arith and scf as a program -----------===//

#include "Arithmetic.h"
#include "chc/Conversion/FuncToCHC.h"
#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "chc/Dialect/CHC/IR/Locations.h"
#include "chc/Dialect/CHC/IR/OpReader.h"
#include "chc/Logic/Simplify.h"
#include "mlir/Dialect/Arith/IR/Arith.h"
#include "mlir/Dialect/ControlFlow/IR/ControlFlowOps.h"
#include "mlir/Dialect/Func/IR/FuncOps.h"
#include "mlir/Dialect/SCF/IR/SCF.h"

using namespace chc;
using namespace chc::functional;
using llvm::dyn_cast;
using llvm::isa;
using mlir::Operation;

using Terms = SmallVector<Term, 1>;

namespace {
/// A loop, as two parts of a function of its state.
struct Loop {
  Terms start;
  /// Appends the test to a block. Gives whether to go on, and then the values
  /// for the next round or for the loop's results.
  llvm::function_ref<Terms(ArrayRef<Term> state, Block &)> test;
  /// Appends a round to a block, and gives the next state.
  llvm::function_ref<Terms(ArrayRef<Term> values, Block &)> advance;
};

/// `check` makes sure that reading a function cannot fail.
class ProgramReader {
public:
  ProgramReader(Context &context, bool unboundedIntegers)
      : context(context), unboundedIntegers(unboundedIntegers), terms(context) {
  }
  llvm::FailureOr<Program> read(mlir::ModuleOp module);

private:
  llvm::LogicalResult readLanguage(mlir::ModuleOp module);
  llvm::LogicalResult checkFunction(mlir::func::FuncOp op);
  llvm::LogicalResult check(Operation *op);
  Sort sortOf(mlir::Type type);
  void declare(mlir::func::FuncOp op);
  void define(mlir::func::FuncOp op);

  Terms read(mlir::Region &region, ArrayRef<Term> args, Block &block);
  Terms read(Operation *op, ArrayRef<Term> args, Block &block);
  ArithMeaning readArith(Operation *op, ArrayRef<Term> args);
  Term readConstant(const llvm::APInt &value, Sort sort);
  Terms readSwitch(mlir::scf::IndexSwitchOp op, Term subject, Block &block);
  Terms readFor(mlir::scf::ForOp op, ArrayRef<Term> args, Block &block);
  Terms readTailCalls(const Loop &loop, Location location, Block &block);
  Terms readStates(const Loop &loop, Location location, Block &block);
  Terms readLoop(const Loop &loop, Location location, Block &block);
  Block readBranch(mlir::Region &region);
  void addAssertion(Operation *op, Term condition, const llvm::Twine &name,
                    Block &block);

  Terms append(Block &block, Statement statement) {
    return function->append(context, block, std::move(statement));
  }
  Location locate(Operation *op) { return readLocation(context, op->getLoc()); }
  StringRef intern(mlir::StringAttr text) {
    return text ? context.intern(text.getValue()) : StringRef();
  }

  Context &context;
  bool unboundedIntegers;
  OpReader terms;
  Program program;
  llvm::StringMap<Function *> functions;
  /// The test of a loop is read twice, so its assertions may be known.
  llvm::DenseMap<Operation *, unsigned> properties;
  llvm::DenseMap<mlir::Value, Term> values;
  /// Its loops share its variables.
  Function *function = nullptr;
};
} // namespace

Sort ProgramReader::sortOf(mlir::Type type) {
  if (!type.isSignlessIntOrIndex())
    return terms.sortOf(type);
  unsigned width = type.isIndex() ? 64 : type.getIntOrFloatBitWidth();
  if (width <= 1)
    return width == 1 ? context.boolSort() : nullptr;
  return unboundedIntegers ? context.intSort() : context.bitVecSort(width);
}

static bool isArith(Operation *op) {
  return llvm::isa_and_nonnull<mlir::arith::ArithDialect>(op->getDialect());
}

static bool isAssumption(Operation *op) {
  return op->getName().getStringRef() == "smt.assert";
}

llvm::LogicalResult ProgramReader::check(Operation *op) {
  namespace scf = mlir::scf;
  if (!isArith(op) && !isTermOp(op) && !isAssumption(op) &&
      !isa<mlir::func::CallOp, mlir::func::ReturnOp, mlir::cf::AssertOp,
           mlir::UnrealizedConversionCastOp, scf::IfOp, scf::IndexSwitchOp,
           scf::ForOp, scf::WhileOp, scf::ConditionOp, scf::YieldOp>(op))
    return mlir::emitError(op->getLoc())
           << "'" << op->getName() << "' is not supported in a function";
  for (mlir::Type type : op->getResultTypes())
    if (!sortOf(type))
      return mlir::emitError(op->getLoc())
             << "the type " << type << " is not supported";

  // Earlier operations have been checked, so the operands have sorts.
  auto args = llvm::map_to_vector(op->getOperandTypes(), [&](mlir::Type type) {
    return sortOf(type)->someValue;
  });
  if (isa<mlir::UnrealizedConversionCastOp>(op) &&
      (args.size() != 1 || op->getNumResults() != 1 ||
       !castTo(context, args[0], sortOf(op->getResult(0).getType()))))
    return mlir::emitError(op->getLoc(), "this cast is not supported");
  auto loop = dyn_cast<scf::ForOp>(op);
  if (loop && args[0]->sort->isBool())
    return mlir::emitError(op->getLoc(), "a loop over i1 is not supported");
  if ((isArith(op) && readArith(op, args).results.empty()) ||
      (loop && loop.getUnsignedCmp() && unboundedIntegers))
    return mlir::emitError(op->getLoc())
           << "this '" << op->getName() << "' is not supported"
           << (unboundedIntegers ? " on unbounded integers" : "");
  return llvm::success();
}

llvm::LogicalResult ProgramReader::checkFunction(mlir::func::FuncOp op) {
  if (!op.getBody().hasOneBlock())
    return mlir::emitError(op.getLoc())
           << "a function "
           << (op.isExternal() ? "without a body" : "with several blocks")
           << " is not supported";
  for (ArrayRef<mlir::Type> types :
       {op.getArgumentTypes(), op.getResultTypes()})
    for (mlir::Type type : types)
      if (!sortOf(type))
        return mlir::emitError(op.getLoc())
               << "the type " << type << " is not supported";
  return llvm::failure(
      op.getBody()
          .walk<mlir::WalkOrder::PreOrder>(
              [&](Operation *inner) { return mlir::WalkResult(check(inner)); })
          .wasInterrupted());
}

//===----------------------------------------------------------------------===//
// Loops
//===----------------------------------------------------------------------===//

/// The call of `callee` in a branch of the last statement of its body.
static Statement &findRecursion(Function &callee) {
  Block &branch = callee.body.statements.back().branches[0];
  return *llvm::find_if(branch.statements, [&](const Statement &statement) {
    return statement.callee == &callee;
  });
}

/// A function from a state to the loop's results, which suits induction.
Terms ProgramReader::readTailCalls(const Loop &loop, Location location,
                                   Block &block) {
  Function &rest = program.addPart(context, *function, "loop", location);
  for (Term value : loop.start)
    rest.params.push_back(function->addVar(context, value->sort));
  Terms tested = loop.test(rest.params, rest.body);
  Block again;
  Block done;
  done.results.assign(ArrayRef(tested).drop_front());
  for (Term result : done.results)
    rest.resultSorts.push_back(result->sort);
  Terms next = loop.advance(done.results, again);
  again.results = append(again, Statement::makeCall(rest, next, location));
  rest.body.results =
      append(rest.body, Statement::makeIf(tested[0], std::move(again),
                                          std::move(done), location));
  Terms args = loop.start;
  for (Term var : freeVars(rest.body)) {
    if (llvm::is_contained(rest.params, var))
      continue;
    rest.params.push_back(var);
    findRecursion(rest).args.push_back(var);
    args.push_back(var);
  }
  return append(block, Statement::makeCall(rest, args, location));
}

/// A relation of the states that the loop reaches, whose model is an invariant.
Terms ProgramReader::readStates(const Loop &loop, Location location,
                                Block &block) {
  Function &states = program.addPart(context, *function, "loop", location);
  states.isRelation = true;
  for (Term value : loop.start)
    states.resultSorts.push_back(value->sort);
  auto reach = [&](Block &into, bool goesOn) {
    Terms tested = loop.test(
        append(into, Statement::makeCall(states, states.params, location)),
        into);
    append(into,
           Statement::makeAssume(
               goesOn ? tested[0] : context.negation(tested[0]), location));
    return Terms(ArrayRef(tested).drop_front());
  };
  Block later;
  later.results = loop.advance(reach(later, /*goesOn=*/true), later);
  states.body.results =
      append(states.body, Statement::makeIf(nullptr, std::move(later),
                                            {{}, loop.start}, location));
  states.params = freeVars(states.body);
  findRecursion(states).args.assign(states.params);
  return reach(block, /*goesOn=*/false);
}

Terms ProgramReader::readLoop(const Loop &loop, Location location,
                              Block &block) {
  return llvm::all_of(loop.start, [](Term t) { return t->sort->isBasic(); })
             ? readStates(loop, location, block)
             : readTailCalls(loop, location, block);
}

Terms ProgramReader::readFor(mlir::scf::ForOp op, ArrayRef<Term> args,
                             Block &block) {
  Term bound = args[1];
  Term step = args[2];
  auto apply = [&](StringRef name, Term a, Term b, Sort sort) {
    return applyArith(context, name, {a, b}, sort).results[0];
  };
  auto isBelow = [&](Term a, Term b) {
    return apply(op.getUnsignedCmp() ? "ult" : "slt", a, b, context.boolSort());
  };
  auto test = [&](ArrayRef<Term> state, Block &) {
    Terms tested{isBelow(state[0], bound)};
    llvm::append_range(tested, state);
    return tested;
  };
  auto advance = [&](ArrayRef<Term> state, Block &round) {
    // The range ends at its bound, even where adding the step would wrap.
    Term next = apply("addi", state[0], step, step->sort);
    if (!step->sort->isInt() && !(step->isValue && step->value() == 1))
      next = context.make(Op::Ite, {isBelow(state[0], next), next, bound});
    Terms result = read(op.getRegion(), state, round);
    result.insert(result.begin(), next);
    return result;
  };
  Term zero = readConstant(llvm::APInt(), step->sort);
  append(block, Statement::makeAssume(isBelow(zero, step), locate(op)));
  Terms start{args[0]};
  llvm::append_range(start, args.drop_front(3));
  return Terms(ArrayRef(readLoop({start, test, advance}, locate(op), block))
                   .drop_front());
}

//===----------------------------------------------------------------------===//
// Other operations
//===----------------------------------------------------------------------===//

Term ProgramReader::readConstant(const llvm::APInt &value, Sort sort) {
  if (sort->isBool())
    return context.boolean(!value.isZero());
  Integer number = value.isNegative() ? -fromBits(-value) : fromBits(value);
  return sort->isInt() ? context.integer(number)
                       : context.bitVec(number, sort->width);
}

ArithMeaning ProgramReader::readArith(Operation *op, ArrayRef<Term> args) {
  namespace arith = mlir::arith;
  Sort sort = sortOf(op->getResult(0).getType());
  if (auto constant = dyn_cast<arith::ConstantOp>(op)) {
    ArithMeaning meaning;
    if (auto value = dyn_cast<mlir::IntegerAttr>(constant.getValue()))
      meaning.results.push_back(readConstant(value.getValue(), sort));
    return meaning;
  }
  ArithFlags flags;
  if (auto wraps = dyn_cast<arith::ArithIntegerOverflowFlagsInterface>(op))
    flags = {wraps.hasNoSignedWrap(), wraps.hasNoUnsignedWrap()};
  flags.exact = op->getInherentAttr("isExact").value_or(nullptr) != nullptr;
  auto comparison = dyn_cast<arith::CmpIOp>(op);
  return applyArith(context,
                    comparison ? stringifyEnum(comparison.getPredicate())
                               : op->getName().stripDialect(),
                    args, sort, flags);
}

void ProgramReader::addAssertion(Operation *op, Term condition,
                                 const llvm::Twine &name, Block &block) {
  auto [known, isNew] = properties.try_emplace(op);
  if (isNew) {
    StringRef text = context.intern(name);
    known->second = program.addProperty(
        context,
        {text.empty() ? function->name : text, locate(op),
         intern(op->getAttrOfType<mlir::StringAttr>(approximationAttrName))});
  }
  Statement assertion = Statement::makeAssume(condition, locate(op));
  assertion.kind = Statement::Kind::Assert;
  assertion.property = known->second;
  append(block, std::move(assertion));
}

Block ProgramReader::readBranch(mlir::Region &region) {
  Block branch;
  if (!region.empty())
    branch.results = read(region, {}, branch);
  return branch;
}

Terms ProgramReader::readSwitch(mlir::scf::IndexSwitchOp op, Term subject,
                                Block &block) {
  std::vector<Block> cases;
  for (mlir::Region &region : op.getCaseRegions())
    cases.push_back(readBranch(region));
  Block rest = readBranch(op.getDefaultRegion());
  for (int64_t label : llvm::reverse(op.getCases())) {
    Term hit = context.equal(
        subject,
        readConstant(llvm::APInt(64, label, /*isSigned=*/true), subject->sort));
    Block choice;
    choice.results =
        append(choice, Statement::makeIf(hit, std::move(cases.back()),
                                         std::move(rest), locate(op)));
    cases.pop_back();
    rest = std::move(choice);
  }
  llvm::move(rest.statements, std::back_inserter(block.statements));
  return rest.results;
}

Terms ProgramReader::read(Operation *op, ArrayRef<Term> args, Block &block) {
  if (isTermOp(op))
    return {terms.readTerm(op, args)};
  if (isa<mlir::UnrealizedConversionCastOp>(op))
    return {castTo(context, args[0], sortOf(op->getResult(0).getType()))};
  Location location = locate(op);
  if (isArith(op)) {
    ArithMeaning meaning = readArith(op, args);
    for (Term condition : meaning.defined)
      append(block, Statement::makeAssume(condition, location));
    Term isProper = context.conjunction(meaning.notPoison);
    if (!simplify(context, isProper)->isTrue())
      addAssertion(op, isProper,
                   "no poison from " + op->getName().getStringRef() + " in " +
                       function->name,
                   block);
    return Terms(ArrayRef(meaning.results));
  }
  if (isAssumption(op))
    return append(block, Statement::makeAssume(args[0], location));
  if (auto assertion = dyn_cast<mlir::cf::AssertOp>(op)) {
    addAssertion(op, args[0], assertion.getMsg(), block);
    return {};
  }
  if (auto call = dyn_cast<mlir::func::CallOp>(op))
    return append(block, Statement::makeCall(*functions[call.getCallee()], args,
                                             location));
  if (isa<mlir::scf::IfOp>(op)) {
    Block thenBlock = readBranch(op->getRegion(0));
    return append(block,
                  Statement::makeIf(args[0], std::move(thenBlock),
                                    readBranch(op->getRegion(1)), location));
  }
  if (auto choice = dyn_cast<mlir::scf::IndexSwitchOp>(op))
    return readSwitch(choice, args[0], block);
  if (auto loop = dyn_cast<mlir::scf::ForOp>(op))
    return readFor(loop, args, block);
  auto loop = llvm::cast<mlir::scf::WhileOp>(op);
  return readLoop({Terms(args),
                   [&](ArrayRef<Term> state, Block &into) {
                     return read(loop.getBefore(), state, into);
                   },
                   [&](ArrayRef<Term> passed, Block &into) {
                     return read(loop.getAfter(), passed, into);
                   }},
                  location, block);
}

/// Appends the operations of `region` to `block`, and gives the operands of its
/// terminator.
Terms ProgramReader::read(mlir::Region &region, ArrayRef<Term> args,
                          Block &block) {
  for (auto [value, term] : llvm::zip_equal(region.getArguments(), args))
    values[value] = term;
  auto operandsOf = [&](Operation &op) {
    return llvm::map_to_vector<1>(
        op.getOperands(), [&](mlir::Value value) { return values[value]; });
  };
  for (Operation &op : llvm::drop_end(region.front())) {
    Terms results = read(&op, operandsOf(op), block);
    for (auto [value, term] : llvm::zip_equal(op.getResults(), results))
      values[value] = term;
    auto name = op.getAttrOfType<mlir::StringAttr>(nameAttrName);
    if (name && results.size() == 1)
      function->names.insert({results[0], intern(name)});
  }
  return operandsOf(region.front().back());
}

//===----------------------------------------------------------------------===//
// The module
//===----------------------------------------------------------------------===//

void ProgramReader::declare(mlir::func::FuncOp op) {
  Function &declared = program.functions.emplace_back();
  functions[op.getSymName()] = &declared;
  auto name = op->getAttrOfType<mlir::StringAttr>(nameAttrName);
  declared.name = intern(name ? name : op.getSymNameAttr());
  declared.location = locate(op);
  declared.isEntry = op.isPublic();
  for (auto [i, type] : llvm::enumerate(op.getArgumentTypes())) {
    Term param = declared.addVar(context, sortOf(type));
    declared.params.push_back(param);
    std::string spelling;
    llvm::raw_string_ostream(spelling) << type;
    declared.paramTypes.push_back(context.intern(spelling));
    if (auto given = op.getArgAttrOfType<mlir::StringAttr>(i, nameAttrName))
      declared.names[param] = intern(given);
  }
  for (mlir::Type type : op.getResultTypes())
    declared.resultSorts.push_back(sortOf(type));
}

void ProgramReader::define(mlir::func::FuncOp op) {
  function = functions[op.getSymName()];
  size_t firstLoop = program.functions.size();
  function->body.results = read(op.getBody(), function->params, function->body);
  for (Function &loop : llvm::drop_begin(program.functions, firstLoop))
    loop.numVars = function->numVars;
}

llvm::LogicalResult ProgramReader::readLanguage(mlir::ModuleOp module) {
  mlir::Attribute given = module->getAttr(languageAttrName);
  if (!given)
    return llvm::success();
  for (auto [i, name] : llvm::enumerate(languageNames)) {
    if (given == mlir::StringAttr::get(module.getContext(), name)) {
      program.language = Language(i);
      return llvm::success();
    }
  }
  return mlir::emitError(module.getLoc()) << "unknown language " << given;
}

llvm::FailureOr<Program> ProgramReader::read(mlir::ModuleOp module) {
  if (failed(readLanguage(module)) ||
      failed(terms.readDatatypes(*module.getBody())))
    return llvm::failure();
  for (Operation &op : *module.getBody()) {
    if (isa<VersionOp, DatatypeOp>(op))
      continue;
    auto func = dyn_cast<mlir::func::FuncOp>(op);
    if (!func)
      return mlir::emitError(op.getLoc())
             << "'" << op.getName() << "' is not supported beside functions";
    if (failed(checkFunction(func)))
      return llvm::failure();
    declare(func);
  }
  for (auto func : module.getOps<mlir::func::FuncOp>())
    define(func);
  return std::move(program);
}

bool functional::holdsFunctions(mlir::ModuleOp module) {
  return module->hasAttr(languageAttrName) ||
         !module.getOps<mlir::func::FuncOp>().empty();
}

llvm::FailureOr<Program> functional::readProgram(Context &context,
                                                 mlir::ModuleOp module,
                                                 bool unboundedIntegers) {
  return ProgramReader(context, unboundedIntegers).read(module);
}
