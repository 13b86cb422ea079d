chc_library(CHCSMT CHCLogic PkgConfig::Z3)
