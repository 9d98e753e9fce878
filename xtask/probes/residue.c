/* A call must allocate nothing, and leave the same heap and stack behind for all secrets. The linker sends the
 * library's allocations here, by --wrap. */

#include "cases.h"
#include "painted.h"

static struct memory {
    _Alignas(64) char heap[1 << 20];
    char stack[1 << 18];
} memory;
static size_t allocated;

/* Nothing is given back, so new memory is zero. */
void *__wrap_malloc(size_t size) {
    void *start = memory.heap + allocated;
    allocated += size / 64 * 64 + 64;
    if (allocated > sizeof memory.heap) abort();
    return start;
}

void *__wrap_calloc(size_t count, size_t size) { return __wrap_malloc(count * size); }
void __wrap_free(void *start) { (void)start; }

void *__wrap_realloc(void *start, size_t size) {
    void *moved = __wrap_malloc(size);
    return start ? memmove(moved, start, size) : moved;
}

int __wrap_posix_memalign(void **start, size_t alignment, size_t size) {
    *start = __wrap_malloc(size);
    return alignment > 64;
}

typedef void call(const struct code *, struct secrets *);

static struct code code;
static struct secrets secrets;
static call *current;

static void enter(void) { current(&code, &secrets); }

/* `first` keeps what case 0 left. */
static void compare(call *function, int index, struct memory *first) {
    size_t before = allocated;
    current = function;
    run_painted(enter, memory.stack, sizeof memory.stack);
    if (index == 0) *first = memory;
    const char *fault = allocated != before                                      ? "allocates"
                        : memcmp(first->heap, memory.heap, sizeof memory.heap)    ? "leaves secrets on the heap"
                        : memcmp(first->stack, memory.stack, sizeof memory.stack) ? "leaves secrets on the stack"
                                                                                  : NULL;
    if (fault) {
        fprintf(stderr, "m = %zu: case %d %s\n", code.m, index, fault);
        exit(LEAK);
    }
}

int main(int count, char **arguments) {
    static struct memory after_encoding, after_decoding;
    getcontext(&initial);
    for (int i = 1; i < count; i++) {
        code = open_code(arguments[i]);
        for (int index = 0; index < CASES; index++) {
            prepare(&code, index, &secrets);
            compare(encode, index, &after_encoding);
            compare(decode, index, &after_decoding);
            check_answer(&code, index, &secrets);
        }
        skewkit_ct_free(code.decoder);
    }
    return 0;
}
