# Turns INPUT, which mlir-tblgen wrote for MLIR's web site, into the plain
# Markdown page OUTPUT with the heading TITLE.

file(READ ${INPUT} text)
string(REGEX REPLACE "^<!--[^\n]*\n+(# [^\n]*\n+)?" "" text "${text}")
string(REPLACE "[TOC]\n\n" "" text "${text}")
string(REPLACE "\n## Operations\n" "" text "\n${text}")
string(REGEX REPLACE "\n#(##+) " "\n\\1 " text "${text}")
string(REPLACE "\n## `-" "\n## `--" text "${text}")
file(WRITE ${OUTPUT}
     "<!-- Generated from TableGen by the target chc-update-reference. -->\n\n"
     "# ${TITLE}\n${text}")
