//===- Load.cpp - Loads any input as a module -----------------------------===//

#include "chc/Frontend/Load/Load.h"
#include "Batches.h"
#include "chc/Conversion/FuncToCHC.h"
#include "chc/Conversion/SMTToCHC.h"
#include "chc/Dialect/CHC/IR/Bridge.h"
#include "chc/Dialect/CHC/IR/CHCDialect.h"
#include "chc/Frontend/Input.h"
#include "chc/Frontend/OCaml/OCaml.h"
#include "chc/Frontend/Prolog/Import.h"
#include "chc/Frontend/SMTLIB/Import.h"
#include "chc/Frontend/TIP/TIP.h"
#include "mlir/Bytecode/BytecodeReader.h"
#include "mlir/Parser/Parser.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/MemoryBufferRef.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"

using namespace chc;

static bool isBytecode(StringRef bytes) {
  return mlir::isBytecode(llvm::MemoryBufferRef(bytes, ""));
}

std::optional<InputFormat> chc::formatOfName(StringRef name) {
  return llvm::StringSwitch<std::optional<InputFormat>>(
             llvm::sys::path::extension(name).lower())
      .Cases({".smt2", ".smt"}, InputFormat::SmtLib)
      .Cases({".pl", ".horn"}, InputFormat::Prolog)
      .Cases({".mlir", ".mlirbc"}, InputFormat::MLIR)
      .Case(".ml", InputFormat::OCaml)
      .Default(std::nullopt);
}

/// Each language is known by its first token or comment.
static InputFormat formatOfText(StringRef text) {
  StringRef start = text.ltrim().take_front(64);
  if (llvm::Regex(R"(^(\(\*|let\[@|(let|type|open)[[:space:]]))").match(start))
    return InputFormat::OCaml;
  if (start.starts_with("(") || start.starts_with(";"))
    return InputFormat::SmtLib;
  llvm::Regex mlirStart(R"(^(//|[#!"]|module[[:space:]]*(\{|@|attributes)|)"
                        R"((builtin|chc|func|smt)\.[a-z]))");
  return mlirStart.match(start) ? InputFormat::MLIR : InputFormat::Prolog;
}

llvm::Expected<InputFile>
chc::makeInputFile(StringRef bytes, StringRef name,
                   std::optional<InputFormat> format) {
  if (isBytecode(bytes) && bytes.size() <= maxInputBytes &&
      format.value_or(InputFormat::MLIR) == InputFormat::MLIR)
    return InputFile{name.str(), InputFormat::MLIR, bytes.str()};
  llvm::Expected<std::string> text = decodeInput(bytes, name);
  if (!text)
    return text.takeError();
  if (StringRef(*text).ltrim().empty())
    return makeError({name, 1, 1}, "the input is empty");
  if (!format)
    format = formatOfName(name);
  if (!format)
    format = formatOfText(*text);
  return InputFile{name.str(), *format, std::move(*text)};
}

llvm::Expected<InputFile>
chc::readInputFile(StringRef path, std::optional<InputFormat> format) {
  llvm::Expected<llvm::SmallString<0>> bytes = readBytes(path);
  if (!bytes)
    return bytes.takeError();
  return makeInputFile(*bytes, path == "-" ? "<stdin>" : path, format);
}

static mlir::OwningOpRef<mlir::ModuleOp> parseModule(mlir::MLIRContext &context,
                                                     const InputFile &input,
                                                     KeepLocations keep) {
  mlir::DialectRegistry registry;
  registerInputDialects(registry);
  context.appendDialectRegistry(registry);
  context.loadDialect<CHCDialect>();
  mlir::OwningOpRef<mlir::ModuleOp> module;
  if (keep == KeepLocations::Clauses && !isBytecode(input.contents))
    module = parseInBatches(context, input);
  if (!module)
    module = mlir::parseSourceString<mlir::ModuleOp>(input.contents, &context,
                                                     input.name);
  if (module && holdsSolver(*module) && failed(convertSMTToCHC(*module)))
    return nullptr;
  return module;
}

mlir::OwningOpRef<mlir::ModuleOp> chc::importModule(mlir::MLIRContext &context,
                                                    const InputFile &input,
                                                    KeepLocations keep) {
  if (input.format == InputFormat::MLIR)
    return parseModule(context, input, keep);

  Context logic;
  StringRef name = logic.intern(input.name);
  mlir::Location start = mlir::FileLineColLoc::get(&context, name, 0, 0);
  bool isOCaml = input.format == InputFormat::OCaml;
  if (isOCaml || (input.format == InputFormat::SmtLib &&
                  functional::isAboutFunctions(input.contents))) {
    llvm::Expected<functional::Program> program =
        isOCaml ? functional::readOCaml(logic, input.contents, name)
                : functional::readSmtLibFunctions(logic, input.contents, name);
    if (failed(reportError(start, program.takeError())))
      return nullptr;
    return functional::writeProgram(*program, start);
  }
  llvm::Expected<Problem> problem =
      input.format == InputFormat::SmtLib
          ? importSmtLib(logic, input.contents, name)
          : importProlog(logic, input.contents, name);
  if (failed(reportError(start, problem.takeError())))
    return nullptr;
  return createModule(std::move(*problem), start);
}

mlir::OwningOpRef<mlir::ModuleOp>
chc::loadModule(mlir::MLIRContext &context, StringRef path,
                std::optional<InputFormat> format, KeepLocations keep) {
  llvm::Expected<InputFile> input = readInputFile(path, format);
  if (!input) {
    printError(llvm::errs(), input.takeError(), "");
    return nullptr;
  }
  auto shared = std::make_shared<const InputFile>(std::move(*input));
  printDiagnostics(context, shared);
  return importModule(context, *shared, keep);
}
