//===- Context.cpp - The owner of sorts, predicates and terms -------------===//

#include "chc/Logic/Context.h"
#include "llvm/ADT/APInt.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallPtrSet.h"

using namespace chc;

Context::Context() : table(1024) {
  SortNode &boolNode = sorts.emplace_back();
  SortNode &intNode = sorts.emplace_back();
  intNode.kind = SortKind::Int;
  for (unsigned value : {0, 1})
    booleans[value] = unique(Op::Bool, &boolNode, value, nullptr, {});
  boolNode.someValue = booleans[0];
  intNode.someValue = integer(0);
}

//===----------------------------------------------------------------------===//
// Sorts and predicates
//===----------------------------------------------------------------------===//

Sort Context::bitVecSort(unsigned width) {
  if (Sort known = bitVecSorts.lookup(width))
    return known;
  SortNode &node = sorts.emplace_back();
  node.kind = SortKind::BitVec;
  node.width = width;
  bitVecSorts[width] = &node;
  node.someValue = bitVec(Integer(0), width);
  return &node;
}

Sort Context::arraySort(Sort index, Sort element) {
  Sort &known = arraySorts[{index, element}];
  if (known)
    return known;
  SortNode &node = sorts.emplace_back();
  node.kind = SortKind::Array;
  node.index = index;
  node.element = element;
  node.holdsArray = true;
  // An array of an unfinished datatype gets its value in `finishDatatypes`.
  if (element->someValue)
    node.someValue = constArray(&node, element->someValue);
  return known = &node;
}

SortNode *Context::declareDatatype(const llvm::Twine &name) {
  SortNode &node = sorts.emplace_back();
  node.kind = SortKind::Datatype;
  node.name = intern(name);
  return &node;
}

const Constructor *Context::addConstructor(SortNode *datatype,
                                           const llvm::Twine &name,
                                           ArrayRef<Field> fields) {
  Constructor &constructor = constructors.emplace_back();
  constructor.name = intern(name);
  constructor.sort = datatype;
  constructor.index = datatype->constructors.size();
  for (const Field &field : fields)
    constructor.fields.push_back({intern(field.name), field.sort});
  datatype->constructors.push_back(&constructor);
  return &constructor;
}

/// Adds the sorts that a value of `sort` may hold.
static void collectParts(Sort sort, llvm::SmallPtrSetImpl<Sort> &parts) {
  auto visit = [&](Sort part) {
    if (parts.insert(part).second)
      collectParts(part, parts);
  };
  if (sort->kind == SortKind::Array) {
    visit(sort->index);
    visit(sort->element);
  }
  for (const Constructor *constructor : sort->constructors)
    for (const Field &field : constructor->fields)
      visit(field.sort);
}

/// Gives `sort` a smaller value than it has, if its parts now allow one.
static bool improveValue(Context &context, SortNode &sort) {
  Term before = sort.someValue;
  if (sort.kind == SortKind::Array && !before && sort.element->someValue)
    sort.someValue = context.constArray(&sort, sort.element->someValue);
  for (const Constructor *constructor : sort.constructors) {
    SmallVector<Term> args;
    for (const Field &field : constructor->fields)
      args.push_back(field.sort->someValue);
    if (llvm::is_contained(args, nullptr))
      continue;
    Term value = context.construct(constructor, args);
    if (!sort.someValue || value->weight < sort.someValue->weight)
      sort.someValue = value;
  }
  return sort.someValue != before;
}

llvm::Error Context::finishDatatypes(ArrayRef<SortNode *> group,
                                     Location location) {
  std::vector<llvm::SmallPtrSet<Sort, 8>> parts(group.size());
  for (auto [sort, held] : llvm::zip(group, parts))
    collectParts(sort, held);
  for (auto [sort, held] : llvm::zip(group, parts)) {
    for (Sort part : held) {
      if (part->kind != SortKind::Array)
        continue;
      sort->holdsArray = true;
      llvm::SmallPtrSet<Sort, 8> inArray;
      collectParts(part, inArray);
      if (inArray.contains(sort))
        return makeError(location, "datatype '" + sort->name +
                                       "' holds itself in an array, which is "
                                       "not supported");
    }
    if (sort->component != 0 || !held.contains(sort))
      continue;
    ++numComponents;
    for (auto [other, heldByOther] : llvm::zip(group, parts))
      if (held.contains(other) && heldByOther.contains(sort))
        other->component = numComponents;
  }

  SmallVector<SortNode *> open(group);
  for (SortNode &sort : sorts)
    if (sort.kind == SortKind::Array && !sort.someValue)
      open.push_back(&sort);
  for (bool changed = true; changed;) {
    changed = false;
    for (SortNode *sort : open)
      changed |= improveValue(*this, *sort);
  }
  for (SortNode *sort : group)
    if (!sort->someValue)
      return makeError(location,
                       "datatype '" + sort->name + "' has no finite value");
  return llvm::Error::success();
}

PredicateNode *Context::declarePredicate(const llvm::Twine &name,
                                         ArrayRef<Sort> argSorts,
                                         Location location) {
  PredicateNode &node = predicates.emplace_back();
  node.name = intern(name);
  node.sorts.assign(argSorts.begin(), argSorts.end());
  node.location = location;
  return &node;
}

//===----------------------------------------------------------------------===//
// Terms
//===----------------------------------------------------------------------===//

static uint32_t mix(uint32_t hash, uint64_t part) {
  uint64_t product = (uint64_t(hash) << 32 ^ hash ^ part) * 0x9e3779b97f4a7c15;
  return (product ^ product >> 29) * 0xbf58476d1ce4e5b9 >> 32;
}

void Context::growTable() {
  std::vector<Term> larger(table.size() * 4);
  size_t mask = larger.size() - 1;
  for (Term term : table) {
    if (!term)
      continue;
    size_t slot = term->hash & mask;
    while (larger[slot])
      slot = (slot + 1) & mask;
    larger[slot] = term;
  }
  table = std::move(larger);
}

Term Context::unique(Op op, Sort sort, unsigned index,
                     const Constructor *constructor, ArrayRef<Term> args) {
  spend(1);
  uint32_t hash = mix(unsigned(op) << 8 | unsigned(sort->kind),
                      uint64_t(index) << 24 ^ sort->name.size() << 12 ^
                          (constructor ? constructor->index : 0));
  for (Term arg : args)
    hash = mix(hash, arg->hash);

  size_t mask = table.size() - 1;
  size_t slot = hash & mask;
  for (; Term known = table[slot]; slot = (slot + 1) & mask)
    if (known->hash == hash && known->op == op && known->sort == sort &&
        known->index == index && known->constructor == constructor &&
        // Unlike `==`, this makes no call for the usual few arguments.
        llvm::all_of_zip(known->args(), args, std::equal_to<>()))
      return known;

  bool isValue = op == Op::Bool || op == Op::Construct ||
                 op == Op::ConstArray || op == Op::Write;
  bool isNormal = op == Op::Var || op == Op::Bool || op == Op::Construct;
  uint64_t varMask = op == Op::Var ? uint64_t(1) << index % 64 : 0;
  uint64_t weight = 1;
  for (Term arg : args) {
    isValue &= arg->isValue;
    isNormal &= arg->normal == arg;
    varMask |= arg->varMask;
    weight += arg->weight;
  }
  void *memory = allocator.Allocate(
      sizeof(TermNode) + args.size() * sizeof(Term), alignof(TermNode));
  auto *node =
      new (memory) TermNode{op,
                            isValue,
                            uint16_t(std::min<uint64_t>(weight, UINT16_MAX)),
                            index,
                            unsigned(args.size()),
                            hash,
                            varMask,
                            sort,
                            {constructor},
                            nullptr};
  llvm::uninitialized_copy(args, reinterpret_cast<Term *>(node + 1));
  if (isNormal)
    node->normal = node;
  table[slot] = node;
  // A new term costs more than a known one: it misses the processor's caches.
  workDone += 2;
  if (++numTerms * 2 > table.size())
    growTable();
  return node;
}

Term Context::makeNumber(Op op, Sort sort, const Integer &value) {
  uint32_t hash =
      mix(unsigned(op),
          static_cast<int64_t>(mod(value, Integer(int64_t(1) << 61))));
  auto *node = new (allocator.Allocate<TermNode>())
      TermNode{op, true, 1, 0, 0, hash, 0, sort, {nullptr}, nullptr};
  node->number = &numbers.emplace_back(value);
  return node->normal = node;
}

Term Context::var(unsigned index, Sort sort) {
  return unique(Op::Var, sort, index, nullptr, {});
}

Term Context::integer(const Integer &value) {
  std::optional<int64_t> small = toSmall(value);
  Term &known = small ? smallIntegers[*small] : otherNumbers[{0, value}];
  if (!known)
    known = makeNumber(Op::Int, intSort(), small ? Integer(*small) : value);
  return known;
}

Term Context::bitVec(const Integer &value, unsigned width) {
  Sort sort = bitVecSort(width);
  Integer wrapped = fromBits(toBits(value, width));
  Term &known = otherNumbers[{width, wrapped}];
  if (!known)
    known = makeNumber(Op::BitVec, sort, wrapped);
  return known;
}

Term Context::make(Op op, ArrayRef<Term> args) {
  Sort sort = args[0]->sort;
  switch (op) {
  case Op::Eq:
  case Op::Distinct:
  case Op::Le:
  case Op::Lt:
  case Op::Ge:
  case Op::Gt:
  case Op::BvUlt:
  case Op::BvUle:
  case Op::BvSlt:
  case Op::BvSle:
    sort = boolSort();
    break;
  case Op::Size:
  case Op::BvToInt:
    sort = intSort();
    break;
  case Op::Ite:
    sort = args[1]->sort;
    break;
  case Op::Read:
    sort = sort->element;
    break;
  case Op::Concat:
    sort = bitVecSort(sort->width + args[1]->sort->width);
    break;
  default:
    break;
  }
  return unique(op, sort, 0, nullptr, args);
}

Term Context::construct(const Constructor *constructor, ArrayRef<Term> args) {
  return unique(Op::Construct, constructor->sort, 0, constructor, args);
}

Term Context::select(const Constructor *constructor, unsigned field, Term arg) {
  return unique(Op::Select, constructor->fields[field].sort, field, constructor,
                arg);
}

Term Context::test(const Constructor *constructor, Term arg) {
  return unique(Op::Test, boolSort(), 0, constructor, arg);
}

Term Context::constArray(Sort array, Term element) {
  return unique(Op::ConstArray, array, 0, nullptr, element);
}

Term Context::extract(unsigned low, unsigned width, Term arg) {
  return unique(Op::Extract, bitVecSort(width), low, nullptr, arg);
}

Term Context::intToBv(unsigned width, Term arg) {
  return unique(Op::IntToBv, bitVecSort(width), 0, nullptr, arg);
}

Term Context::rebuild(Term term, ArrayRef<Term> args) {
  if (args == term->args())
    return term;
  return unique(term->op, term->sort, term->index, term->constructor, args);
}

Term Context::conjunction(ArrayRef<Term> args) {
  if (args.size() > 1)
    return make(Op::And, args);
  return args.empty() ? boolean(true) : args[0];
}

Term Context::disjunction(ArrayRef<Term> args) {
  if (args.size() > 1)
    return make(Op::Or, args);
  return args.empty() ? boolean(false) : args[0];
}

bool chc::checkSorts(Op op, ArrayRef<Term> args) {
  if (args.empty())
    return false;
  Sort first = args[0]->sort;
  bool alike = llvm::all_of(args, [&](Term t) { return t->sort == first; });
  bool one = args.size() == 1;
  bool two = args.size() == 2 && alike;
  bool many = args.size() >= 2 && alike;
  bool bits = first->kind == SortKind::BitVec;
  switch (op) {
  case Op::Not:
    return one && first->isBool();
  case Op::And:
  case Op::Or:
    return many && first->isBool();
  case Op::Implies:
  case Op::Xor:
    return two && first->isBool();
  case Op::Eq:
    return two;
  case Op::Distinct:
    return many;
  case Op::Ite:
    return args.size() == 3 && first->isBool() &&
           args[1]->sort == args[2]->sort;
  case Op::Add:
  case Op::Mul:
    return many && first->isInt();
  case Op::Abs:
    return one && first->isInt();
  case Op::Sub:
  case Op::Div:
  case Op::Mod:
  case Op::Le:
  case Op::Lt:
  case Op::Ge:
  case Op::Gt:
    return two && first->isInt();
  case Op::Size:
    return one && first->isDatatype();
  case Op::Read:
    return args.size() == 2 && first->index == args[1]->sort;
  case Op::Write:
    return args.size() == 3 && first->index == args[1]->sort &&
           first->element == args[2]->sort;
  case Op::BvNot:
  case Op::BvNeg:
  case Op::BvToInt:
    return one && bits;
  case Op::Concat:
    return args.size() == 2 && bits && args[1]->sort->kind == SortKind::BitVec;
  default:
    return op >= Op::BvAnd && op <= Op::BvSle && two && bits;
  }
}

//===----------------------------------------------------------------------===//
// The clock
//===----------------------------------------------------------------------===//

void Context::pauseAfter(uint64_t units, std::function<void()> handler) {
  pauseAt = workDone + units;
  pauseHandler = std::move(handler);
}

void Context::pause() {
  pauseAt = UINT64_MAX;
  std::exchange(pauseHandler, nullptr)();
}

size_t Context::memory() const {
  return allocator.getBytesAllocated() + table.size() * sizeof(Term);
}
