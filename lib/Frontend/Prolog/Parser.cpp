//===- Parser.cpp - Parses Prolog text into trees -------------------------===//

#include "Parser.h"
#include "chc/Logic/SExpr.h"
#include "chc/Logic/Scan.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/ConvertUTF.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace chc;
using namespace chc::prolog;

namespace {
struct Token {
  enum class Kind : uint8_t { End, Word, Variable, Number, Quoted, Symbol };
  Kind kind = Kind::End;
  StringRef text;
  Location location;
  /// Whether `(` follows with no blank between.
  bool opensCall = false;

  bool is(StringRef symbol) const {
    return kind == Kind::Symbol && text == symbol;
  }
};

struct Infix {
  enum class Kind : uint8_t { Plain, Left, Right, Chain };
  unsigned priority = 0;
  Kind kind = Kind::Plain;
};

class Parser {
public:
  Parser(StringRef text, StringRef file, llvm::BumpPtrAllocator &allocator)
      : rest(text), here{file, 1, 1}, allocator(allocator) {}

  llvm::Expected<std::vector<const Node *>> parseAll();

private:
  StringRef take(size_t length) { return takeText(rest, here, length); }
  void skipBlanks();
  void lexEscape(std::string &name);
  StringRef lexQuoted();
  void lex();
  Token advance();
  bool consume(StringRef symbol);
  bool expect(StringRef symbol);
  const Node *make(const Token &token, ArrayRef<const Node *> args);
  const Node *makeSymbol(StringRef name, Location location,
                         ArrayRef<const Node *> args);
  bool parseArguments(SmallVectorImpl<const Node *> &args);
  const Node *parseList(Location location);
  const Node *parsePrimary();
  const Node *parseTerm(unsigned allowed);
  const Node *parseSentence();

  StringRef rest;
  Location here;
  llvm::BumpPtrAllocator &allocator;
  Token next;
  FirstError fail;
  unsigned depth = 0;
};
} // namespace

static constexpr unsigned anyPriority = 1200;
static constexpr unsigned argumentPriority = 999;

static const llvm::StringMap<Infix> &infixOperators() {
  static const llvm::StringMap<Infix> table = [] {
    llvm::StringMap<Infix> operators;
    auto add = [&](unsigned priority, Infix::Kind kind, StringRef names) {
      for (StringRef name : llvm::split(names, ' '))
        operators[name] = {priority, kind};
    };
    add(1200, Infix::Kind::Plain, ":-");
    add(1150, Infix::Kind::Plain, "--->");
    add(1100, Infix::Kind::Chain, ";");
    add(1050, Infix::Kind::Right, "->");
    add(1000, Infix::Kind::Chain, ",");
    add(700, Infix::Kind::Plain,
        R"(= \= == \== is =:= =\= < > =< <= >= #= #\= #< #> #=< #>= ::)");
    add(500, Infix::Kind::Left, "+ - #");
    add(400, Infix::Kind::Left, "* / // div mod rem");
    add(200, Infix::Kind::Plain, ":");
    return operators;
  }();
  return table;
}

std::string prolog::describe(Functor functor) {
  return ("'" + functor.first + "/" + llvm::Twine(functor.second) + "'").str();
}

SmallVector<const Node *> prolog::operandsOf(StringRef word, const Node &node) {
  if (node.is(word))
    return SmallVector<const Node *>(node.args);
  return {&node};
}

//===----------------------------------------------------------------------===//
// Tokens
//===----------------------------------------------------------------------===//

void Parser::skipBlanks() {
  while (!rest.empty()) {
    if (size_t length = blankLength(rest)) {
      take(length);
    } else if (rest.front() == '%') {
      take(rest.find('\n'));
    } else if (rest.starts_with("/*")) {
      size_t end = rest.find("*/", 2);
      if (end == StringRef::npos)
        fail(here, "this comment is never closed");
      take(end == StringRef::npos ? end : end + 2);
    } else {
      return;
    }
  }
}

/// Reads what follows a backslash.
void Parser::lexEscape(std::string &name) {
  Location location = here;
  StringRef letter = take(1);
  size_t simple = StringRef("\\'\"`nrt").find(letter);
  if (!letter.empty() && simple != StringRef::npos) {
    name += "\\'\"`\n\r\t"[simple];
    return;
  }
  unsigned code = 0;
  char buffer[UNI_MAX_UTF8_BYTES_PER_CODE_POINT];
  char *end = buffer;
  if (letter != "x" ||
      take(rest.find_if_not(llvm::isHexDigit)).getAsInteger(16, code) ||
      take(1) != "\\" || code == 0 || !llvm::ConvertCodePointToUTF8(code, end))
    fail(location, "unknown escape sequence");
  name.append(buffer, end);
}

StringRef Parser::lexQuoted() {
  Location start = here;
  std::string name;
  take(1);
  while (!fail) {
    name += take(rest.find_first_of("'\\\n"));
    StringRef mark = take(1);
    if (mark == "\\")
      lexEscape(name);
    else if (mark != "'")
      fail(start, "this ' is never closed");
    else if (rest.starts_with("'"))
      name += take(1);
    else
      break;
  }
  return StringRef(name).copy(allocator);
}

/// Beyond ASCII, this takes the bytes of the blocks that hold letters, so that
/// no unusual blank becomes part of a name.
static bool continuesWord(char c) {
  auto byte = uint8_t(c);
  return llvm::isAlnum(c) || c == '_' ||
         (byte >= 0x80 && byte <= 0xDF && byte != 0xC2) ||
         (byte >= 0xE4 && byte <= 0xE9);
}

/// The longest operator at the start of `text`, so that `X=-1` needs no blank.
static size_t symbolLength(StringRef text) {
  for (size_t length = 4; length != 0; --length) {
    StringRef symbol = text.take_front(length);
    if (infixOperators().contains(symbol) || symbol == "\\+" || symbol == "?-")
      return symbol.size();
  }
  return StringRef("()[]{}|.~?").contains(text.front()) ? 1 : 0;
}

/// After an error, every token is the end of the input.
void Parser::lex() {
  skipBlanks();
  next = {Token::Kind::End, {}, here};
  if (rest.empty() || fail)
    return;
  char first = rest.front();
  if (llvm::isDigit(first)) {
    next.kind = Token::Kind::Number;
    next.text = take(rest.find_if_not(continuesWord));
    if (rest.size() > 1 && rest[0] == '.' && llvm::isDigit(rest[1]))
      fail(next.location, "real numbers are not supported");
    else if (!llvm::all_of(next.text, llvm::isDigit) || rest.starts_with("'"))
      fail(next.location, "expected a decimal integer");
    else if (next.text.size() > maxDigits)
      fail(next.location, "this number has more digits than the limit of " +
                              llvm::Twine(maxDigits));
  } else if (llvm::isAlpha(first) || first == '_') {
    next.kind =
        llvm::isLower(first) ? Token::Kind::Word : Token::Kind::Variable;
    next.text = take(rest.find_if_not(continuesWord));
  } else if (first == '\'') {
    next.kind = Token::Kind::Quoted;
    next.text = lexQuoted();
  } else if (size_t length = symbolLength(rest)) {
    next.kind = Token::Kind::Symbol;
    next.text = take(length);
  } else if (first == '"') {
    fail(here, "strings are not supported");
  } else {
    fail(here, first == '!'
                   ? "the cut has no logical meaning, and is not supported"
                   : "unexpected character");
  }
  next.opensCall = rest.starts_with("(");
  if (fail)
    next.kind = Token::Kind::End;
}

Token Parser::advance() {
  Token token = next;
  lex();
  return token;
}

bool Parser::consume(StringRef symbol) {
  if (!next.is(symbol))
    return false;
  lex();
  return true;
}

static std::string describeToken(const Token &token) {
  return token.kind == Token::Kind::End ? "the end of the input"
                                        : "'" + token.text.str() + "'";
}

bool Parser::expect(StringRef symbol) {
  if (!consume(symbol))
    fail(next.location,
         "expected '" + symbol + "', not " + describeToken(next));
  return !fail;
}

//===----------------------------------------------------------------------===//
// Terms
//===----------------------------------------------------------------------===//

static std::string tooDeep() {
  return "terms are nested deeper than the limit of " +
         std::to_string(SExprReader::maxNesting);
}

const Node *Parser::make(const Token &token, ArrayRef<const Node *> args) {
  if (fail)
    return nullptr;
  Node *node = new (allocator) Node;
  if (token.kind == Token::Kind::Number)
    node->kind = Node::Kind::Number;
  // Eldarica lets the name of a predicate start with a capital.
  if (token.kind == Token::Kind::Variable && args.empty())
    node->kind = Node::Kind::Variable;
  node->quoted = token.kind == Token::Kind::Quoted;
  node->name = token.text;
  node->location = token.location;
  if (!args.empty())
    node->args = args.copy(allocator);
  for (const Node *arg : args)
    node->height = std::max(node->height, arg->height + 1);
  if (node->height > SExprReader::maxNesting)
    return fail(token.location, tooDeep());
  return node;
}

const Node *Parser::makeSymbol(StringRef name, Location location,
                               ArrayRef<const Node *> args) {
  return make({Token::Kind::Symbol, name, location}, args);
}

bool Parser::parseArguments(SmallVectorImpl<const Node *> &args) {
  do
    args.push_back(parseTerm(argumentPriority));
  while (consume(",") && !fail);
  return !fail;
}

const Node *Parser::parseList(Location location) {
  SmallVector<const Node *> elements;
  if (!next.is("]") && !parseArguments(elements))
    return nullptr;
  const Node *list = consume("|") ? parseTerm(argumentPriority)
                                  : makeSymbol("[]", location, {});
  expect("]");
  for (auto [i, element] : llvm::enumerate(llvm::reverse(elements)))
    list = makeSymbol("[|]",
                      i + 1 == elements.size() ? location : element->location,
                      {element, list});
  return list;
}

const Node *Parser::parsePrimary() {
  Token token = advance();
  if (token.is("(") || token.is("{")) {
    const Node *inner = parseTerm(anyPriority);
    return expect(token.is("(") ? ")" : "}") ? inner : nullptr;
  }
  if (token.is("["))
    return parseList(token.location);
  if (token.is("+") || token.is("-") || token.is("?"))
    if (next.is(",") || next.is(")")) // As in a mode.
      return make(token, {});
  if (token.is("+") || token.is("-") || token.is("~"))
    return make(token, parseTerm(200));
  if (token.is("\\+"))
    return make(token, parseTerm(900));
  if (token.kind == Token::Kind::End || token.kind == Token::Kind::Symbol)
    return fail(token.location, "expected a term, not " + describeToken(token));
  SmallVector<const Node *> args;
  if (token.opensCall && token.kind != Token::Kind::Number) {
    advance();
    if (!next.is(")"))
      parseArguments(args);
    expect(")");
  }
  return make(token, args);
}

const Node *Parser::parseTerm(unsigned allowed) {
  llvm::SaveAndRestore nested(depth, depth + 1);
  if (depth > SExprReader::maxNesting)
    return fail(next.location, tooDeep());
  const Node *left = parsePrimary();
  for (unsigned leftPriority = 0; !fail;) {
    Infix infix;
    if (next.kind == Token::Kind::Symbol || next.kind == Token::Kind::Word)
      infix = infixOperators().lookup(next.text);
    if (infix.priority == 0 || infix.priority > allowed)
      return left;
    if (leftPriority >= infix.priority && infix.kind != Infix::Kind::Left)
      return fail(next.location, "'" + next.text + "' needs parentheses here");
    Token symbol = advance();
    bool chains =
        infix.kind == Infix::Kind::Chain || symbol.is("+") || symbol.is("*");
    SmallVector<const Node *> args = {left};
    do
      args.push_back(parseTerm(infix.priority -
                               (infix.kind == Infix::Kind::Right ? 0 : 1)));
    while (chains && !fail && consume(symbol.text));
    left = make(symbol, args);
    leftPriority = infix.priority;
  }
  return nullptr;
}

const Node *Parser::parseSentence() {
  if (!next.is(":-") && !next.is("?-"))
    return parseTerm(anyPriority);
  Token neck = advance();
  if (neck.is("?-") || next.kind != Token::Kind::Word || next.opensCall ||
      !llvm::is_contained(
          {"pred", "mode", "type", "dynamic", "discontiguous", "table"},
          next.text))
    return make(neck, parseTerm(anyPriority - 1));
  Token keyword = advance();
  return make(neck, make(keyword, parseTerm(anyPriority - 1)));
}

llvm::Expected<std::vector<const Node *>> Parser::parseAll() {
  std::vector<const Node *> sentences;
  for (lex(); next.kind != Token::Kind::End && !fail; expect("."))
    sentences.push_back(parseSentence());
  if (fail)
    return fail.take();
  return sentences;
}

llvm::Expected<std::vector<const Node *>>
prolog::parse(StringRef text, StringRef file,
              llvm::BumpPtrAllocator &allocator) {
  return Parser(text, file, allocator).parseAll();
}
