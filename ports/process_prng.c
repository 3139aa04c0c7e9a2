/* A bcryptprimitives.dll for the tests under Wine 8, which has none. Rust's runtime seeds its hash tables from it. */
#include <windows.h>

#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) { return RtlGenRandom(bytes, (ULONG)count); }
