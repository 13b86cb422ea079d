//===- Lexer.cpp - OCaml's tokens -----------------------------------------===//

#include "Lexer.h"
#include "chc/Logic/Scan.h"

using namespace chc;
using namespace chc::functional;
using namespace chc::functional::ocaml;

static constexpr llvm::StringLiteral reservedWords[] = {
    "_",          "and",      "as",     "assert",  "begin",   "class",
    "constraint", "do",       "done",   "downto",  "else",    "end",
    "exception",  "external", "false",  "for",     "fun",     "function",
    "functor",    "if",       "in",     "include", "inherit", "initializer",
    "lazy",       "let",      "match",  "method",  "module",  "mutable",
    "new",        "nonrec",   "object", "of",      "open",    "private",
    "rec",        "sig",      "struct", "then",    "to",      "true",
    "try",        "type",     "val",    "virtual", "when",    "while",
    "with"};
static constexpr llvm::StringLiteral infixWords[] = {
    "asr", "land", "lor", "lsl", "lsr", "lxor", "mod", "or"};
/// Longer ones first.
static constexpr llvm::StringLiteral punctuation[] = {
    "[@@@", "[@@", "[@", "[%", "[|", "|]", ";;", "::", ":=", ":>", "..", "(",
    ")",    "[",   "]",  "{",  "}",  ",",  ";",  ":",  ".",  "#",  "`"};
static constexpr llvm::StringLiteral operatorChars = "!$%&*+-./:<=>?@^|~";

static bool isNameChar(char c) {
  return llvm::isAlnum(c) || c == '_' || c == '\'';
}

/// The length of the string that starts `text`; 0 if it is not closed.
static size_t stringLength(StringRef text) {
  for (size_t i = 1; i < text.size(); i += text[i] == '\\' ? 2 : 1)
    if (text[i] == '"')
      return i + 1;
  return 0;
}

/// Likewise of a quoted string, `{id|...|id}`; 0 if there is none.
static size_t quotedLength(StringRef text) {
  if (!text.starts_with("{"))
    return 0;
  StringRef id = text.drop_front().take_while(
      [](char c) { return llvm::isLower(c) || c == '_'; });
  if (!text.drop_front(1 + id.size()).starts_with("|"))
    return 0;
  std::string closing = ("|" + id + "}").str();
  size_t end = text.find(closing, id.size() + 2);
  return end == StringRef::npos ? text.size() : end + closing.size();
}

/// Likewise of a character; 0 if the quote starts something else.
static size_t characterLength(StringRef text) {
  if (text.starts_with("'\\"))
    return text.take_front(7).find('\'', 3) + 1;
  return text.size() > 2 && text[0] == '\'' && text[2] == '\'' ? 3 : 0;
}

/// Likewise of a comment, in which comments and literals nest.
static size_t commentLength(StringRef text) {
  size_t depth = 0;
  for (StringRef rest = text; !rest.empty();) {
    if (rest.consume_front("(*")) {
      ++depth;
    } else if (rest.consume_front("*)")) {
      if (--depth == 0)
        return text.size() - rest.size();
    } else if (rest[0] == '"') {
      size_t length = stringLength(rest);
      if (length == 0)
        return 0;
      rest = rest.drop_front(length);
    } else if (llvm::isAlpha(rest[0])) {
      rest = rest.drop_while(isNameChar);
    } else {
      rest = rest.drop_front(
          std::max({size_t(1), characterLength(rest), quotedLength(rest)}));
    }
  }
  return 0;
}

static std::pair<Token::Kind, size_t> scanWord(StringRef text) {
  StringRef rest = text;
  StringRef word;
  do {
    word = rest.take_while(isNameChar);
    rest = rest.drop_front(word.size());
  } while (llvm::isUpper(word[0]) && rest.size() > 1 &&
           llvm::isAlpha(rest[1]) && rest.consume_front("."));
  StringRef whole = text.drop_back(rest.size());
  if (llvm::isUpper(word[0]))
    return {Token::Kind::Capitalized, whole.size()};
  if (llvm::is_contained(reservedWords, whole))
    return {Token::Kind::Reserved, whole.size()};
  return {llvm::is_contained(infixWords, whole) ? Token::Kind::Operator
                                                : Token::Kind::Name,
          whole.size()};
}

/// The kind and length of the token that starts `text`; 0 if there is none.
static std::pair<Token::Kind, size_t> scan(StringRef text) {
  if (llvm::isAlpha(text[0]) || text[0] == '_')
    return scanWord(text);
  if (llvm::isDigit(text[0]))
    return {Token::Kind::Number,
            text.take_while([](char c) { return isNameChar(c) || c == '.'; })
                .size()};
  if (text[0] == '"')
    return {Token::Kind::String, stringLength(text)};
  if (size_t length = quotedLength(text))
    return {Token::Kind::String, length};
  if (size_t length = characterLength(text))
    return {Token::Kind::Character, length};
  if (text[0] == '\'')
    return {Token::Kind::TypeVariable, text.take_while(isNameChar).size()};
  for (StringRef mark : punctuation)
    if (text.starts_with(mark))
      return {Token::Kind::Reserved, mark.size()};
  StringRef symbol = text.take_front(text.find_first_not_of(operatorChars));
  bool isReserved = symbol == "|" || symbol == "->" || symbol == "<-" ||
                    symbol == "~" || symbol == "?";
  return {isReserved ? Token::Kind::Reserved : Token::Kind::Operator,
          symbol.size()};
}

llvm::Expected<std::vector<Token>> ocaml::tokenize(StringRef text,
                                                   Location start) {
  Location here = start;
  auto take = [&](size_t length) { return takeText(text, here, length); };
  std::vector<Token> tokens;
  while (true) {
    take(text.take_while(llvm::isSpace).size());
    if (text.empty())
      break;
    if (text.starts_with("(*")) {
      if (take(commentLength(text)).empty())
        return makeError(here, "this comment is not closed");
      continue;
    }
    if (blankLength(text) != 0)
      return makeError(here, "this is a blank of Unicode, such as a no-break "
                             "space, which OCaml does not allow");
    auto [kind, length] = scan(text);
    if (length == 0)
      return makeError(here, kind == Token::Kind::String
                                 ? "this string is not closed"
                                 : "this character is not allowed in OCaml");
    Location location = here;
    tokens.push_back({kind, take(length), location});
  }
  tokens.push_back({Token::Kind::End, {}, here});
  return tokens;
}
