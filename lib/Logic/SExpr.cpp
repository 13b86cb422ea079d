//===- SExpr.cpp - S-expressions in SMT-LIB's lexical syntax --------------===//

#include "chc/Logic/SExpr.h"
#include "chc/Logic/Scan.h"

using namespace chc;

StringRef SExprReader::take(size_t length) {
  return takeText(rest, here, length);
}

bool SExprReader::atEnd() {
  while (!rest.empty()) {
    if (rest.front() == ';')
      take(rest.find_first_of("\r\n"));
    else if (size_t length = blankLength(rest))
      take(length);
    else
      return false;
  }
  return true;
}

static bool endsToken(char c) {
  return static_cast<unsigned char>(c) <= ' ' || c == '(' || c == ')' ||
         c == ';' || c == '|' || c == '"';
}

static size_t tokenLength(StringRef text) {
  size_t length = 0;
  while (length < text.size() && !endsToken(text[length]) &&
         (llvm::isASCII(text[length]) ||
          blankLength(text.drop_front(length)) == 0))
    ++length;
  return length;
}

llvm::Expected<SExpr> SExprReader::readToken() {
  SExpr token;
  token.location = here;
  char first = rest.front();
  if (first == '|' || first == '"') {
    size_t end = rest.find(first, 1);
    // A doubled quote stands for one, and does not end a string.
    while (first == '"' && end != StringRef::npos &&
           rest.substr(end + 1).starts_with("\""))
      end = rest.find(first, end + 2);
    if (end == StringRef::npos)
      return makeError(here, llvm::Twine("this ") + llvm::Twine(first) +
                                 " is never closed");
    token.kind = first == '|' ? SExpr::Kind::Symbol : SExpr::Kind::String;
    token.quoted = first == '|';
    token.text = take(end + 1).drop_front().drop_back();
    return token;
  }

  StringRef text = take(tokenLength(rest));
  if (text.empty())
    return makeError(here, "unexpected control character");
  bool valid = true;
  if (text.consume_front("#b")) {
    token.kind = SExpr::Kind::Binary;
    valid = !text.empty() && text.find_first_not_of("01") == StringRef::npos;
  } else if (text.consume_front("#x")) {
    token.kind = SExpr::Kind::Hexadecimal;
    valid = !text.empty() && llvm::all_of(text, llvm::isHexDigit);
  } else if (llvm::isDigit(first)) {
    auto [whole, fraction] = text.split('.');
    token.kind =
        text.contains('.') ? SExpr::Kind::Decimal : SExpr::Kind::Numeral;
    valid = llvm::all_of(whole, llvm::isDigit) &&
            llvm::all_of(fraction, llvm::isDigit);
  } else {
    token.kind = first == ':' ? SExpr::Kind::Keyword : SExpr::Kind::Symbol;
  }
  if (!valid)
    return makeError(token.location, "malformed number");
  token.text = text;
  return token;
}

llvm::Expected<SExpr> SExprReader::read() {
  // The items of all open lists, and where each of those lists starts.
  std::vector<SExpr> items;
  std::vector<std::pair<size_t, Location>> open;
  do {
    if (atEnd())
      return open.empty()
                 ? makeError(here, "unexpected end of input")
                 : makeError(open.front().second, "this ( is never closed");
    if (rest.front() == '(') {
      if (open.size() == maxNesting)
        return makeError(here, "parentheses are nested deeper than the limit "
                               "of " +
                                   llvm::Twine(maxNesting));
      open.emplace_back(items.size(), here);
      take(1);
    } else if (rest.front() == ')') {
      if (open.empty())
        return makeError(here, "this ) closes nothing");
      take(1);
      auto [start, location] = open.back();
      open.pop_back();
      SExpr list;
      list.location = location;
      if (start != items.size())
        list.items = ArrayRef(items).drop_front(start).copy(allocator);
      items.resize(start);
      items.push_back(list);
    } else {
      llvm::Expected<SExpr> token = readToken();
      if (!token)
        return token.takeError();
      items.push_back(*token);
    }
  } while (!open.empty());
  return items.front();
}
