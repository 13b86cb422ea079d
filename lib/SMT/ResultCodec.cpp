//===- ResultCodec.cpp - A Horn solver's result as words ------------------===//

#include "ResultCodec.h"
#include "llvm/Support/raw_ostream.h"

using namespace chc;

/// A term is null, or is spelt out after `NewTerm`, or is `FirstKnown` plus the
/// number of terms that were spelt out before it.
enum : uint64_t { NullTerm, NewTerm, FirstKnown };

namespace {
struct Encoder {
  void text(StringRef bytes);
  void sort(Sort sort);
  void term(Term term);

  const Problem &problem;
  std::vector<uint64_t> words;
  llvm::DenseMap<Term, uint64_t> numbers{0};
};

struct Decoder {
  /// The next word, which must be below `limit`.
  uint64_t word(uint64_t limit);
  std::string text();
  Sort sort();
  Term term();
  Term build(Op op, Sort sort, unsigned index, ArrayRef<Term> args);
  Term buildOfDatatype(Op op, Sort sort, unsigned index, ArrayRef<Term> args);

  Context &context;
  const Problem &problem;
  ArrayRef<uint64_t> words;
  std::vector<Term> terms;
  bool failed = false;
};
} // namespace

void Encoder::text(StringRef bytes) {
  words.push_back(bytes.size());
  llvm::append_range(words, bytes.bytes());
}

void Encoder::sort(Sort sort) {
  words.push_back(uint64_t(sort->kind));
  if (sort->kind == SortKind::BitVec)
    words.push_back(sort->width);
  if (sort->isDatatype())
    words.push_back(llvm::find(problem.datatypes, sort) -
                    problem.datatypes.begin());
  if (sort->kind == SortKind::Array) {
    this->sort(sort->index);
    this->sort(sort->element);
  }
}

void Encoder::term(Term term) {
  if (!term || numbers.contains(term)) {
    words.push_back(term ? FirstKnown + numbers.lookup(term) : NullTerm);
    return;
  }
  words.insert(words.end(),
               {NewTerm, uint64_t(term->op), term->index, term->numArgs});
  sort(term->sort);
  for (Term arg : term->args())
    this->term(arg);
  if (term->is(Op::Int) || term->is(Op::BitVec)) {
    std::string digits;
    llvm::raw_string_ostream(digits) << term->value();
    text(digits);
  } else if (term->constructor) {
    words.push_back(term->constructor->index);
  }
  numbers.try_emplace(term, numbers.size());
}

std::vector<uint64_t> smt::encodeResult(const Problem &problem,
                                        const HornResult &result) {
  Encoder encoder{problem, {uint64_t(result.answer), result.hints.size()}};
  encoder.text(result.reason);
  for (Predicate predicate : problem.predicates)
    encoder.term(result.model.lookup(predicate));
  for (const Atom &hint : result.hints) {
    encoder.words.push_back(llvm::find(problem.predicates, hint.predicate) -
                            problem.predicates.begin());
    for (Term arg : hint.args)
      encoder.term(arg);
  }
  return std::move(encoder.words);
}

uint64_t Decoder::word(uint64_t limit) {
  failed |= words.empty() || words.front() >= limit;
  return failed ? 0 : words.consume_front();
}

std::string Decoder::text() {
  std::string bytes(word(words.size()), '\0');
  for (char &byte : bytes)
    byte = char(word(UINT8_MAX + 1));
  return bytes;
}

Sort Decoder::sort() {
  switch (SortKind(word(uint64_t(SortKind::Datatype) + 1))) {
  case SortKind::Int:
    return context.intSort();
  case SortKind::BitVec:
    return context.bitVecSort(std::max<unsigned>(word(UINT32_MAX), 1));
  case SortKind::Array: {
    Sort index = sort();
    return context.arraySort(index, sort());
  }
  case SortKind::Datatype:
    if (uint64_t position = word(problem.datatypes.size()); !failed)
      return problem.datatypes[position];
    break;
  case SortKind::Bool:
    break;
  }
  return context.boolSort();
}

Term Decoder::buildOfDatatype(Op op, Sort sort, unsigned index,
                              ArrayRef<Term> args) {
  if (op != Op::Construct && args.size() != 1)
    return nullptr;
  Sort datatype = op == Op::Construct ? sort : args[0]->sort;
  uint64_t position = word(datatype->constructors.size());
  if (failed)
    return nullptr;
  const Constructor *constructor = datatype->constructors[position];
  if (op == Op::Test)
    return context.test(constructor, args[0]);
  if (op == Op::Select)
    return index < constructor->fields.size()
               ? context.select(constructor, index, args[0])
               : nullptr;
  bool fits =
      llvm::equal(constructor->fields, args, [](const Field &field, Term arg) {
        return field.sort == arg->sort;
      });
  return fits ? context.construct(constructor, args) : nullptr;
}

Term Decoder::build(Op op, Sort sort, unsigned index, ArrayRef<Term> args) {
  Sort only = args.size() == 1 ? args[0]->sort : nullptr;
  switch (op) {
  case Op::Var:
    return context.var(index, sort);
  case Op::Bool:
    return context.boolean(index != 0);
  case Op::Int:
  case Op::BitVec:
    if (std::optional<Integer> value = parseInteger(text()))
      return sort->width == 0 ? context.integer(*value)
                              : context.bitVec(*value, sort->width);
    return nullptr;
  case Op::Construct:
  case Op::Select:
  case Op::Test:
    return buildOfDatatype(op, sort, index, args);
  case Op::ConstArray:
    return only && only == sort->element ? context.constArray(sort, args[0])
                                         : nullptr;
  case Op::Extract:
    return only && sort->width != 0 &&
                   uint64_t(index) + sort->width <= only->width
               ? context.extract(index, sort->width, args[0])
               : nullptr;
  case Op::IntToBv:
    return only && only->isInt() && sort->width != 0
               ? context.intToBv(sort->width, args[0])
               : nullptr;
  default:
    return checkSorts(op, args) ? context.make(op, args) : nullptr;
  }
}

Term Decoder::term() {
  uint64_t tag = word(FirstKnown + terms.size());
  if (tag != NewTerm)
    return tag == NullTerm ? nullptr : terms[tag - FirstKnown];
  Op op = Op(word(uint64_t(Op::IntToBv) + 1));
  unsigned index = word(UINT32_MAX);
  SmallVector<Term, 4> args(word(words.size()));
  Sort own = sort();
  for (Term &arg : args)
    failed |= !(arg = term());
  Term result = failed ? nullptr : build(op, own, index, args);
  failed |= !result;
  return terms.emplace_back(result);
}

static bool isFormulaOver(Term formula, Predicate predicate) {
  bool fits = formula->sort->isBool();
  walk(formula, [&](Term sub) {
    if (sub->isVar())
      fits &= sub->index < predicate->arity() &&
              sub->sort == predicate->sorts[sub->index];
    return fits;
  });
  return fits;
}

std::optional<HornResult> smt::decodeResult(Context &context,
                                            const Problem &problem,
                                            ArrayRef<uint64_t> words) {
  Decoder decoder{context, problem, words, {}};
  HornResult result;
  result.answer = Answer(decoder.word(uint64_t(Answer::Unknown) + 1));
  result.hints.resize(decoder.word(words.size()));
  result.reason = decoder.text();
  for (Predicate predicate : problem.predicates)
    if (Term formula = decoder.term()) {
      decoder.failed |= !isFormulaOver(formula, predicate);
      result.model[predicate] = formula;
    }
  for (Atom &hint : result.hints) {
    uint64_t position = decoder.word(problem.predicates.size());
    if (decoder.failed)
      break;
    hint.predicate = problem.predicates[position];
    for (Sort sort : hint.predicate->sorts) {
      Term arg = hint.args.emplace_back(decoder.term());
      decoder.failed |= arg && (arg->sort != sort || !arg->isValue);
    }
  }
  if (decoder.failed)
    return std::nullopt;
  return result;
}
