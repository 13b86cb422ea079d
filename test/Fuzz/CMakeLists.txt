# chc_fuzzer(NAME SOURCE DEPENDENCY...) builds chc-fuzz-NAME; see utils/fuzz.
function(chc_fuzzer name source)
  add_executable(chc-fuzz-${name} EXCLUDE_FROM_ALL ${source})
  chc_link(chc-fuzz-${name} ${ARGN})
  target_link_options(chc-fuzz-${name} PRIVATE -fsanitize=fuzzer)
endfunction()

set(text CHCImportProlog CHCImportSMTLIB CHCExportProlog CHCExportSMTLIB)
chc_fuzzer(smtlib SMTLIB.cpp ${text})
chc_fuzzer(prolog Prolog.cpp ${text})
chc_fuzzer(ocaml OCaml.cpp CHCImportOCaml)
chc_fuzzer(tip TIP.cpp CHCImportTIP)
chc_fuzzer(certificate Certificate.cpp CHCCertificate CHCImportProlog)
