#include "tests/fuzz/readers.h"

#ifndef READER
#define READER project
#endif

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
    try {
        shopwright::fuzz::READER({bytes, size});
    } catch (const shopwright::InputError&) {
        // Refusing is an answer.
    }
    return 0;
}
