/* A host's signal handlers run on its own threads only, and its signal mask is left as it was. */
#include "test.h"

#include <pthread.h>
#include <signal.h>
#include <sys/time.h>

static pthread_t host;
static volatile sig_atomic_t on_host, elsewhere;

static void tick(int signal) {
    (void)signal;
    if (pthread_equal(pthread_self(), host)) on_host = on_host + 1;
    else elsewhere = 1;
}

int main(void) {
    host = pthread_self();
    struct sigaction action = {.sa_handler = tick, .sa_flags = SA_RESTART};
    CHECK(sigaction(SIGPROF, &action, NULL) == 0);
    sigset_t mask;
    sigemptyset(&mask), sigaddset(&mask, SIGUSR1);
    CHECK(pthread_sigmask(SIG_SETMASK, &mask, NULL) == 0);

    struct itimerval profiler = {{0, 200}, {0, 200}};
    CHECK(setitimer(ITIMER_PROF, &profiler, NULL) == 0);
    while (on_host < 100) exercise(4);
    CHECK(!elsewhere);

    CHECK(pthread_sigmask(SIG_SETMASK, NULL, &mask) == 0);
    CHECK(sigismember(&mask, SIGUSR1) && !sigismember(&mask, SIGPROF) && !sigismember(&mask, SIGINT));
    return 0;
}
