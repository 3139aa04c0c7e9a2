/* The processor time of the thread that called start_work_clock, which any thread can read. */
#ifndef WORK_CLOCK_H
#define WORK_CLOCK_H

#include "test.h"

#if defined(_WIN32)
#include <windows.h>

static HANDLE worker;

static void start_work_clock(void) { CHECK(worker = OpenThread(THREAD_QUERY_INFORMATION, FALSE, GetCurrentThreadId())); }

static double seconds_of(FILETIME time) { return 1e-7 * (0x1p32 * time.dwHighDateTime + time.dwLowDateTime); }

static double work_seconds(void) {
    FILETIME created, ended, kernel, user;
    CHECK(GetThreadTimes(worker, &created, &ended, &kernel, &user));
    return seconds_of(kernel) + seconds_of(user);
}
#elif defined(__APPLE__)
#include <mach/mach.h>

static thread_t worker;

static void start_work_clock(void) { worker = mach_thread_self(); }

static double seconds_of(time_value_t time) { return time.seconds + 1e-6 * time.microseconds; }

static double work_seconds(void) {
    thread_basic_info_data_t info;
    mach_msg_type_number_t count = THREAD_BASIC_INFO_COUNT;
    CHECK(thread_info(worker, THREAD_BASIC_INFO, (thread_info_t)&info, &count) == KERN_SUCCESS);
    return seconds_of(info.system_time) + seconds_of(info.user_time);
}
#else
#include <pthread.h>
#include <time.h>

static clockid_t work_clock;

static void start_work_clock(void) { CHECK(pthread_getcpuclockid(pthread_self(), &work_clock) == 0); }

static double work_seconds(void) {
    struct timespec now;
    CHECK(clock_gettime(work_clock, &now) == 0);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
#endif

#endif
