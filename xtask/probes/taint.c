/* For valgrind's memcheck, which reports every branch and address that depends on an undefined value. */

#include <valgrind/memcheck.h>

#include "cases.h"

int main(int count, char **arguments) {
    static struct secrets secrets;
    for (int i = 1; i < count; i++) {
        struct code code = open_code(arguments[i]);
        for (int index = 0; index < CASES; index++) {
            prepare(&code, index, &secrets);
            VALGRIND_MAKE_MEM_UNDEFINED(&secrets, sizeof secrets);
            encode(&code, &secrets);
            decode(&code, &secrets);
            VALGRIND_MAKE_MEM_DEFINED(&secrets, sizeof secrets);
            if (VALGRIND_COUNT_ERRORS > 0) return LEAK;
            check_answer(&code, index, &secrets);
        }
        skewkit_ct_free(code.decoder);
    }
    return 0;
}
