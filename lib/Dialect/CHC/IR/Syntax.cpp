//===- Syntax.cpp - The assembly format of the chc dialect ----------------===//

#include "chc/Dialect/CHC/IR/CHCOps.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/ADT/StringExtras.h"

using namespace chc;
using namespace mlir;

using Delimiter = OpAsmParser::Delimiter;

// `1`
static ParseResult parseVersion(OpAsmParser &parser, IntegerAttr &number) {
  SMLoc start = parser.getCurrentLocation();
  uint64_t version = 0;
  if (parser.parseInteger(version) ||
      failed(checkVersion(version, [&] { return parser.emitError(start); })))
    return failure();
  number = parser.getBuilder().getI32IntegerAttr(int32_t(version));
  return success();
}

static void printVersion(OpAsmPrinter &printer, Operation *,
                         IntegerAttr number) {
  printer << number.getInt();
}

// `(head: !smt.int, !list)`, or nothing
static ParseResult parseFields(OpAsmParser &parser, ArrayAttr &nameArray,
                               ArrayAttr &typeArray) {
  Builder &builder = parser.getBuilder();
  SmallVector<Attribute> names;
  SmallVector<Type> types;
  auto parseField = [&]() -> ParseResult {
    std::string name;
    if (succeeded(parser.parseOptionalKeywordOrString(&name)) &&
        parser.parseColon())
      return failure();
    names.push_back(builder.getStringAttr(name));
    return parser.parseType(types.emplace_back());
  };
  if (parser.parseCommaSeparatedList(Delimiter::OptionalParen, parseField))
    return failure();
  nameArray = builder.getArrayAttr(names);
  typeArray = builder.getTypeArrayAttr(types);
  return success();
}

static void printFields(OpAsmPrinter &printer, Operation *, ArrayAttr names,
                        ArrayAttr types) {
  if (types.empty())
    return;
  printer << '(';
  llvm::interleaveComma(llvm::seq(types.size()), printer, [&](size_t i) {
    if (auto name = cast<StringAttr>(names[i]); !name.empty()) {
      printer.printKeywordOrString(name);
      printer << ": ";
    }
    printer << cast<TypeAttr>(types[i]).getValue();
  });
  printer << ')';
}

// `@list::@cons`, which implies the datatype's type
static ParseResult parseConstructor(OpAsmParser &parser,
                                    SymbolRefAttr &constructor, Type &type) {
  if (parser.parseAttribute(constructor))
    return failure();
  type = getDatatypeType(constructor.getRootReference());
  return success();
}

static void printConstructor(OpAsmPrinter &printer, Operation *,
                             SymbolRefAttr constructor, Type) {
  printer << constructor;
}

// `(%xs, %n) : !list, !smt.int`, or nothing
static ParseResult
parseArguments(OpAsmParser &parser,
               SmallVectorImpl<OpAsmParser::UnresolvedOperand> &args,
               SmallVectorImpl<Type> &types) {
  if (parser.parseOperandList(args, Delimiter::OptionalParen))
    return failure();
  return args.empty() ? ParseResult::success()
                      : parser.parseColonTypeList(types);
}

static void printArguments(OpAsmPrinter &printer, Operation *,
                           OperandRange args, TypeRange types) {
  if (!args.empty())
    printer << '(' << args << ") : " << types;
}

// `(!list, !smt.int)`
static ParseResult parseSignature(OpAsmParser &parser, ArrayAttr &typeArray) {
  SmallVector<Type> types;
  if (parser.parseCommaSeparatedList(Delimiter::Paren, [&] {
        return parser.parseType(types.emplace_back());
      }))
    return failure();
  typeArray = parser.getBuilder().getTypeArrayAttr(types);
  return success();
}

static void printSignature(OpAsmPrinter &printer, Operation *,
                           ArrayAttr types) {
  printer << '(';
  llvm::interleaveComma(types.getAsValueRange<TypeAttr>(), printer);
  printer << ')';
}

// `(in, out)`
static ParseResult parseMode(OpAsmParser &parser, DenseBoolArrayAttr &mode) {
  SmallVector<bool> outputs;
  auto parseDirection = [&]() -> ParseResult {
    StringRef word;
    if (failed(parser.parseOptionalKeyword(&word, {"in", "out"})))
      return parser.emitError(parser.getCurrentLocation(),
                              "expected 'in' or 'out'");
    outputs.push_back(word == "out");
    return success();
  };
  if (parser.parseCommaSeparatedList(Delimiter::Paren, parseDirection))
    return failure();
  mode = parser.getBuilder().getDenseBoolArrayAttr(outputs);
  return success();
}

static void printMode(OpAsmPrinter &printer, Operation *,
                      DenseBoolArrayAttr mode) {
  printer << '(';
  llvm::interleaveComma(mode.asArrayRef(), printer, [&](bool output) {
    printer << (output ? "out" : "in");
  });
  printer << ')';
}

/// The name of a variable that is written `ssaName`. The names that MLIR makes
/// up stand for no name.
static StringRef impliedName(StringRef ssaName) {
  ssaName.consume_front("%");
  StringRef number = ssaName;
  number.consume_front("arg");
  return !number.empty() && llvm::all_of(number, llvm::isDigit) ? "" : ssaName;
}

// `(%x: !smt.int, %y: !smt.int as "y'") { ... }`
static ParseResult parseBinder(OpAsmParser &parser, ArrayAttr &nameArray,
                               Region &body) {
  SmallVector<OpAsmParser::Argument> vars;
  SmallVector<Attribute> names;
  // MLIR keeps each location for good, and no message points to a variable.
  mlir::Location binder = parser.getEncodedSourceLoc(parser.getNameLoc());
  auto parseVariable = [&]() -> ParseResult {
    if (parser.parseArgument(vars.emplace_back(), /*allowType=*/true))
      return failure();
    vars.back().sourceLoc = vars.back().sourceLoc.value_or(binder);
    std::string name = impliedName(vars.back().ssaName.name).str();
    if (succeeded(parser.parseOptionalKeyword("as")) &&
        parser.parseString(&name))
      return failure();
    names.push_back(parser.getBuilder().getStringAttr(name));
    return success();
  };
  if (parser.parseCommaSeparatedList(Delimiter::Paren, parseVariable))
    return failure();
  nameArray = parser.getBuilder().getArrayAttr(names);
  return parser.parseRegion(body, vars);
}

static void printBinder(OpAsmPrinter &printer, Operation *, ArrayAttr names,
                        Region &body) {
  printer << '(';
  llvm::interleaveComma(body.getArguments(), printer, [&](BlockArgument var) {
    printer.printRegionArgument(var);
    SmallString<32> ssaName;
    llvm::raw_svector_ostream stream(ssaName);
    printer.printOperand(var, stream);
    StringRef name = cast<StringAttr>(names[var.getArgNumber()]);
    if (name != impliedName(ssaName)) {
      printer << " as ";
      printer.printString(name);
    }
  });
  printer << ") ";
  printer.printRegion(body, /*printEntryBlockArgs=*/false);
}

static void nameVariables(Region &body, ArrayAttr names,
                          OpAsmSetValueNameFn setName) {
  for (auto [var, name] :
       llvm::zip(body.getArguments(), names.getAsValueRange<StringAttr>())) {
    SmallString<32> plain;
    for (char c : name)
      plain.push_back(llvm::isAlnum(c) ? c : '_');
    if (!impliedName(plain).empty())
      setName(var, plain);
  }
}

void ClauseOp::getAsmBlockArgumentNames(Region &body,
                                        OpAsmSetValueNameFn setName) {
  nameVariables(body, getVariableNames(), setName);
}

void DefinitionOp::getAsmBlockArgumentNames(Region &body,
                                            OpAsmSetValueNameFn setName) {
  nameVariables(body, getVariableNames(), setName);
}

void ModelOp::getAsmBlockArgumentNames(Region &body,
                                       OpAsmSetValueNameFn setName) {
  nameVariables(body, getVariableNames(), setName);
}

// `["one", "two"]`, a string a line
static ParseResult parseLines(OpAsmParser &parser, ArrayAttr &lines) {
  return parser.parseAttribute(lines);
}

static void printLines(OpAsmPrinter &printer, Operation *, ArrayAttr lines) {
  printer << '[';
  printer.increaseIndent();
  llvm::interleave(
      lines,
      [&](Attribute line) {
        printer.printNewline();
        printer << line;
      },
      [&] { printer << ','; });
  printer.decreaseIndent();
  if (!lines.empty())
    printer.printNewline();
  printer << ']';
}

#define GET_OP_CLASSES
#include "chc/Dialect/CHC/IR/CHCOps.cpp.inc"
