/* The C library takes a host's thread-local data out of each new stack. The workers still have room on theirs. */
#include "test.h"

static __thread volatile char data[1000 << 10];

int main(void) {
    data[sizeof data - 1] = 1;
    CHECK(exercise(3) == exercise(1));
    CHECK(data[sizeof data - 1] == 1);
    return 0;
}
