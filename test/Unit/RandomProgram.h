//===- RandomProgram.h - Small programs for property tests ------*- C++ -*-===//

#ifndef CHC_TEST_UNIT_RANDOMPROGRAM_H
#define CHC_TEST_UNIT_RANDOMPROGRAM_H

#include <random>
#include <string>
#include <vector>

namespace chc {

/// Makes choices that depend on the seed alone, on every platform.
class Dice {
public:
  explicit Dice(unsigned seed) : engine(seed) {}

  unsigned below(size_t limit) { return engine() % limit; }
  template <typename Range>
  auto among(const Range &range) {
    return range[below(range.size())];
  }
  /// Replaces each `{a|b|c}` in `text` by one of its alternatives.
  std::string expand(std::string text) {
    for (size_t end = 0; (end = text.find('}')) != std::string::npos;) {
      size_t begin = text.rfind('{', end);
      std::vector<std::string> choices(1);
      for (char c : text.substr(begin + 1, end - begin - 1)) {
        if (c == '|')
          choices.emplace_back();
        else
          choices.back() += c;
      }
      text.replace(begin, end - begin + 1, among(choices));
    }
    return text;
  }

private:
  std::mt19937 engine;
};

/// Two relations on Peano numbers, `p` and `q`, in SMT-LIB. Some are functions
/// of their first argument, some partial, and some neither.
inline std::string randomPeanoProgram(Dice &dice) {
  std::string text = "(declare-datatype N ((z) (s (pre N))))"
                     "(declare-fun p (N N) Bool) (declare-fun q (N N) Bool)";
  auto rule = [&](const std::string &formula) {
    text +=
        "(assert (forall ((x N) (y N) (w N)) " + dice.expand(formula) + "))";
  };
  for (std::string name : {"p", "q"}) {
    rule("(" + name + " {z|z|z|(s z)} {z|z|(s z)|y})");
    rule("(=> {({p|q} x y)|(" + name + " x y)|(and (p x w) (q w y))} (" + name +
         " (s x) {y|(s y)|x}))");
    if (dice.below(4) == 0)
      rule("(=> ({p|q} {x|y|(s x)} {x|y}) (" + name + " {x|y} {y|z}))");
  }
  return text;
}

} // namespace chc

#endif // CHC_TEST_UNIT_RANDOMPROGRAM_H
