/* The library can be loaded, used and unloaded again and again, by a thread that ends only after the unloading.
 * Neither loading it nor using it installs a signal handler. */
#define _GNU_SOURCE
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include <biroot.h>

#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), exit(1)))

#ifdef _WIN32
#include <windows.h>

static void *open_library(const char *path) { return LoadLibraryA(path); }
static uintptr_t address_of(void *library, const char *name) { return (uintptr_t)GetProcAddress(library, name); }
/* It has pinned itself. */
static void close_library(void *library) { CHECK(FreeLibrary(library) && GetModuleHandleA("biroot.dll") == library); }

static void (*handler_of(int number))(int) {
    void (*handler)(int) = signal(number, SIG_DFL);
    if (handler != SIG_ERR) signal(number, handler);
    return handler;
}
static const int SIGNALS[] = {SIGINT, SIGILL, SIGFPE, SIGSEGV, SIGTERM, SIGABRT};
enum { SIGNAL_COUNT = sizeof SIGNALS / sizeof *SIGNALS };
static int signal_number(int index) { return SIGNALS[index]; }
#else
#include <dlfcn.h>

static void *open_library(const char *path) { return dlopen(path, RTLD_NOW | RTLD_LOCAL); }
static uintptr_t address_of(void *library, const char *name) { return (uintptr_t)dlsym(library, name); }
static void close_library(void *library) { CHECK(dlclose(library) == 0); }

/* Some systems do not tell of the two signals that cannot be handled. */
static void (*handler_of(int number))(int) {
    struct sigaction action;
    if (number == SIGKILL || number == SIGSTOP) return SIG_DFL;
    CHECK(sigaction(number, NULL, &action) == 0);
    return action.sa_handler;
}
enum { SIGNAL_COUNT = 31 };
static int signal_number(int index) { return index + 1; }
#endif

#define LOAD(name)                                                                                                     \
    __typeof__(biroot_##name) *name = (__typeof__(name))address_of(library, "biroot_" #name);                          \
    CHECK(name)

static void *use(void *path) {
    void *library = open_library(path);
    CHECK(library);
    LOAD(context_new);
    LOAD(context_set_threads);
    LOAD(context_free);
    LOAD(system_parse);
    LOAD(system_free);
    LOAD(solve_batch);
    LOAD(batch_get);
    LOAD(batch_free);
    LOAD(solutions_count);
    LOAD(solutions_free);

    biroot_context *context = context_new();
    biroot_system *system;
    biroot_batch *batch;
    biroot_solutions *solutions;
    const biroot_system *systems[100]; /* enough to start workers */
    CHECK(context_set_threads(context, 3) == BIROOT_OK);
    CHECK(system_parse(context, "x^4 + y^4 = 3, x*y = 1", &system) == BIROOT_OK);
    for (int i = 0; i < 100; i++) systems[i] = system;
    CHECK(solve_batch(context, systems, 100, 53, &batch) == BIROOT_OK);
    CHECK(batch_get(context, batch, 99, &solutions) == BIROOT_OK && solutions_count(solutions) == 4);
    solutions_free(solutions), batch_free(batch), system_free(system), context_free(context);
    close_library(library);
    return NULL;
}

int main(int argc, char **argv) {
    void (*before[SIGNAL_COUNT])(int);
    CHECK(argc == 2);
    for (int i = 0; i < SIGNAL_COUNT; i++) before[i] = handler_of(signal_number(i));
    for (int round = 0; round < 5; round++) {
        pthread_t thread;
        CHECK(pthread_create(&thread, NULL, use, argv[1]) == 0 && pthread_join(thread, NULL) == 0);
        use(argv[1]);
    }
    for (int i = 0; i < SIGNAL_COUNT; i++) CHECK(handler_of(signal_number(i)) == before[i]);
    return 0;
}
