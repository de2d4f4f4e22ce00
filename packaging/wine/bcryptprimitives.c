// Rust's standard library takes its random bytes from a DLL that Wine 8 lacks. For the trial only, never the zip.

#include <windows.h>
#include <ntsecapi.h>

__declspec(dllexport) BOOL WINAPI ProcessPrng(BYTE *bytes, SIZE_T length) {
    return RtlGenRandom(bytes, (ULONG)length);
}
