//===- InputTest.cpp - Tests of decoding and of messages ------------------===//

#include "chc/Frontend/Input.h"
#include "llvm/Support/FileSystem.h"
#include "gtest/gtest.h"

using namespace chc;
using namespace std::string_literals;

/// Decodes one byte at a time, and checks that all at once gives the same.
static std::string decode(const std::string &bytes) {
  std::string whole;
  if (llvm::Error error = decodeInput(bytes, "in").moveInto(whole))
    return llvm::toString(std::move(error));
  Decoder decoder;
  std::string text;
  for (const char &byte : bytes)
    llvm::cantFail(decoder.decode({&byte, 1}, false, text));
  llvm::cantFail(decoder.decode({}, true, text));
  EXPECT_EQ(text, whole);
  EXPECT_EQ(llvm::cantFail(decodeInput(whole, "in")), whole);
  return text;
}

TEST(Input, DecodesEachEncoding) {
  EXPECT_EQ(decode("\xEF\xBB\xBF(é\r\n"), "(é\n");
  EXPECT_EQ(decode("(\xE9\r)\xE9"), "(é\n)é");
  EXPECT_EQ(decode("\xFF\xFE(\0\xE9\0\r\0\n\0"s), "(é\n");
  EXPECT_EQ(decode("\xFE\xFF\0(\xD8\x35\xDC\x00"s), "(\U0001D400");
  EXPECT_EQ(decode("(\0)\0"s), "()");
  EXPECT_EQ(decode("\0(\0)"s), "()");
  EXPECT_EQ(decode("a\n\xEF\xBB\xBF"
                   "b"),
            "a\nb");
  EXPECT_EQ(decode(""), "");
}

TEST(Input, RefusesWhatIsNotText) {
  for (const std::string &bytes :
       {"ab\0"s, "\xFF\xFE("s, "\xFF\xFE\0\0(\0\0\0"s, "\xFF\xFE\x35\xD8(\0"s})
    EXPECT_EQ(decode(bytes),
              "in: the input is not text in UTF-8, UTF-16 or Latin-1");
}

TEST(Input, RefusesALargeFileUnread) {
  namespace fs = llvm::sys::fs;
  fs::TempFile file =
      llvm::cantFail(fs::TempFile::create(testing::TempDir() + "large-%%%%%%"));
  EXPECT_FALSE(fs::resize_file_sparse(file.FD, maxInputBytes + 1));
  EXPECT_EQ(llvm::toString(readInput(file.TmpName).takeError()),
            file.TmpName + ": the input is larger than the limit of 256 MiB");
  llvm::cantFail(file.discard());
}

static std::string show(unsigned line, unsigned column, llvm::StringRef text) {
  std::string shown;
  llvm::raw_string_ostream os(shown);
  printError(os, makeError({"in", line, column}, "bad"), text);
  return shown;
}

TEST(Input, PutsTheCaretUnderTheCharacter) {
  EXPECT_EQ(show(2, 4, "one\né\tx\n"), "in:2:4: error: bad\né x\n  ^\n");
  EXPECT_EQ(show(0, 0, "one"), "error: bad\n");
  std::string hundred(100, 'a');
  EXPECT_EQ(show(1, 501, std::string(900, 'a')),
            "in:1:501: error: bad\n..." + hundred + hundred + "...\n" +
                std::string(103, ' ') + "^\n");
}
