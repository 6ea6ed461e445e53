/* Large buffers come straight from the system. malloc would keep them in the arena of each
   thread after they are freed, and a job would outgrow its memory limit. */
#define _DEFAULT_SOURCE
#include <sys/mman.h>

#include "kernel.h"

enum { CACHE_LINE = 64 };

#ifdef __SANITIZE_ADDRESS__
static const size_t MAPPED_FROM = SIZE_MAX; /* the sanitizer guards only what malloc gives */
#else
static const size_t MAPPED_FROM = 1 << 20;
#endif

/* Stands in the cache line before the memory that is handed out. */
typedef struct { size_t bytes; } header;

void *hmt_allocate(size_t count, size_t item_size)
{
    size_t bytes = size_sum(size_product(count, item_size), CACHE_LINE);
    void *start;
    if (bytes > PTRDIFF_MAX)
        return NULL;
    if (bytes < MAPPED_FROM) {
        if (posix_memalign(&start, CACHE_LINE, bytes))
            return NULL;
    } else {
        start = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (start == MAP_FAILED)
            return NULL;
#ifdef MADV_HUGEPAGE
        madvise(start, bytes, MADV_HUGEPAGE);
#endif
    }
    ((header *)start)->bytes = bytes;
    return (char *)start + CACHE_LINE;
}

void hmt_release(void *memory)
{
    if (!memory)
        return;
    header *start = (header *)((char *)memory - CACHE_LINE);
    if (start->bytes < MAPPED_FROM)
        free(start);
    else
        munmap(start, start->bytes);
}
