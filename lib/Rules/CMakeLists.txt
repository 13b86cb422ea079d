chc_library(CHCRules CHCLogic CHCSMT)
