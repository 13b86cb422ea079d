//===- Passes.td - All conversions -------------------------*- tablegen -*-===//

#ifndef CHC_CONVERSION_PASSES_TD
#define CHC_CONVERSION_PASSES_TD

// A file named *Passes.td in this folder is a group, with a header of its own.
include "chc/Conversion/FuncPasses.td"
include "chc/Conversion/SMTPasses.td"

#endif // CHC_CONVERSION_PASSES_TD
