//===- Plugin.cpp - The entry points that mlir-opt looks for --------------===//

#include "chc/Hornfold.h"
#include "mlir/Tools/Plugins/DialectPlugin.h"
#include "mlir/Tools/Plugins/PassPlugin.h"

extern "C" mlir::DialectPluginLibraryInfo mlirGetDialectPluginInfo() {
  return {MLIR_PLUGIN_API_VERSION, "Hornfold", hornfold::getVersion().data(),
          [](mlir::DialectRegistry *registry) {
            hornfold::registerDialects(*registry);
          }};
}

extern "C" mlir::PassPluginLibraryInfo mlirGetPassPluginInfo() {
  return {MLIR_PLUGIN_API_VERSION, "Hornfold", hornfold::getVersion().data(),
          hornfold::registerPasses};
}
