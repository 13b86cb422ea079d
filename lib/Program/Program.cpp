//===- Program.cpp - First-order functional programs ----------------------===//

#include "chc/Program/Program.h"
#include "llvm/ADT/DenseSet.h"

using namespace chc;
using namespace chc::functional;

void Block::forEachStatement(
    llvm::function_ref<void(const Statement &)> visit) const {
  for (const Statement &statement : statements) {
    visit(statement);
    for (const Block &branch : statement.branches)
      branch.forEachStatement(visit);
  }
}

Statement Statement::makeAssume(Term condition, Location location) {
  Statement statement;
  statement.location = location;
  statement.condition = condition;
  return statement;
}

Statement Statement::makeCall(const Function &callee, ArrayRef<Term> args,
                              Location location) {
  Statement statement;
  statement.kind = Kind::Call;
  statement.location = location;
  statement.callee = &callee;
  statement.args.assign(args.begin(), args.end());
  return statement;
}

Statement Statement::makeIf(Term condition, Block thenBlock, Block elseBlock,
                            Location location) {
  Statement statement;
  statement.kind = Kind::If;
  statement.location = location;
  statement.condition = condition;
  statement.branches.push_back(std::move(thenBlock));
  statement.branches.push_back(std::move(elseBlock));
  return statement;
}

SmallVector<Term, 1> Function::append(Context &context, Block &block,
                                      Statement statement) {
  if (statement.callee)
    for (Sort sort : statement.callee->resultSorts)
      statement.results.push_back(addVar(context, sort));
  else if (statement.kind == Statement::Kind::If)
    for (Term result : statement.branches[0].results)
      statement.results.push_back(addVar(context, result->sort));
  return block.statements.emplace_back(std::move(statement)).results;
}

unsigned Program::addProperty(Context &context, Property property) {
  StringRef wanted = property.name;
  for (unsigned n = 2; !propertyNames.insert(property.name).second; ++n)
    property.name = context.intern(wanted + "#" + llvm::Twine(n));
  properties.push_back(property);
  return properties.size() - 1;
}

Function &Program::addPart(Context &context, const Function &parent,
                           StringRef suffix, Location location) {
  Function &part = functions.emplace_back();
  part.name = context.intern(parent.name + "." + suffix);
  part.location = location;
  part.numVars = parent.numVars;
  part.names = parent.names;
  return part;
}

SmallVector<Term> functional::freeVars(const Block &block) {
  llvm::DenseSet<Term> seen;
  block.forEachStatement([&](const Statement &statement) {
    seen.insert_range(statement.results);
  });
  SmallVector<Term> vars;
  auto use = [&](Term term) {
    walk(term, [&](Term sub) {
      if (sub->isGround() || !seen.insert(sub).second)
        return false;
      if (sub->isVar())
        vars.push_back(sub);
      return true;
    });
  };
  block.forEachStatement([&](const Statement &statement) {
    if (statement.condition)
      use(statement.condition);
    llvm::for_each(statement.args, use);
    for (const Block &branch : statement.branches)
      llvm::for_each(branch.results, use);
  });
  llvm::for_each(block.results, use);
  return vars;
}
