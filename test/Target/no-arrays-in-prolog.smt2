; RUN: not chc-translate --export-prolog %s 2>&1 | FileCheck %s

; CHECK: :[[@LINE+1]]:14: error: arrays cannot be written in Prolog
(declare-fun cells ((Array Int Int)) Bool)
