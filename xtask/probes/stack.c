/* Prints the most bytes of stack that any function of the library takes, with the frames that call it here. */

#include "cases.h"
#include "painted.h"

static char *description;
static struct code code;
static struct secrets secrets;
static size_t most;

static void call_new(void) { code = open_code(description); }
static void call_encode(void) { encode(&code, &secrets); }
static void call_decode(void) { decode(&code, &secrets); }
static void call_free(void) { skewkit_ct_free(code.decoder); }

static void measure(void (*call)(void)) {
    static _Alignas(64) char stack[1 << 18];
    run_painted(call, stack, sizeof stack);
    size_t untouched = 0;
    while (stack[untouched] == PAINT) untouched++;
    if (sizeof stack - untouched > most) most = sizeof stack - untouched;
}

int main(int count, char **arguments) {
    getcontext(&initial);
    for (int i = 1; i < count; i++) {
        description = arguments[i];
        measure(call_new);
        for (int index = 0; index < CASES; index++) {
            prepare(&code, index, &secrets);
            measure(call_encode);
            measure(call_decode);
            check_answer(&code, index, &secrets);
        }
        measure(call_free);
    }
    printf("%zu\n", most);
    return 0;
}
