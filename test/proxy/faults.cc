// Makes faults show: memory that ends at a page without access, and a report of where a crash or a stall
// happened.

#include <cstdio>
#include <deque>
#include <string>

#include "proxy.h"

namespace proxy {
namespace {

constexpr size_t kPage = 4096;

// Takes a size. The memory lasts as long as the process.
Napi::Value guardedMemory(const Napi::CallbackInfo& info) {
  const size_t size = info[0].ToNumber().Uint32Value();
  const size_t usable = (size + kPage - 1) / kPage * kPage;
  auto* start = static_cast<char*>(VirtualAlloc(nullptr, usable + 16 * kPage, MEM_RESERVE, PAGE_NOACCESS));
  VirtualAlloc(start, usable, MEM_COMMIT, PAGE_READWRITE);
  return Napi::ArrayBuffer::New(info.Env(), start + usable - size, size);
}

constexpr size_t kStepsKept = 12;
std::deque<std::string> steps;
size_t stepsTaken = 0;
SRWLOCK stepsLock = SRWLOCK_INIT;

LONG WINAPI reportCrash(EXCEPTION_POINTERS* exception) {
  const EXCEPTION_RECORD& record = *exception->ExceptionRecord;
  HMODULE module = nullptr;
  char file[MAX_PATH] = "an unknown module";
  if (GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, static_cast<char*>(record.ExceptionAddress),
                         &module))
    GetModuleFileNameA(module, file, sizeof file);
  for (const std::string& step : steps) std::fprintf(stderr, "  %.300s\n", step.c_str());
  std::fprintf(stderr, "A fault in %s at offset 0x%llx, touching %p, at or soon after: %s\n", file,
               static_cast<char*>(record.ExceptionAddress) - reinterpret_cast<char*>(module),
               reinterpret_cast<void*>(record.ExceptionInformation[1]), steps.back().c_str());
  std::fflush(stderr);
  return EXCEPTION_EXECUTE_HANDLER;
}

// Says what the test is about to do, for the report of a crash.
void describeStep(const Napi::CallbackInfo& info) {
  if (steps.empty()) SetUnhandledExceptionFilter(reportCrash);
  std::string step = info[0].ToString();
  AcquireSRWLockExclusive(&stepsLock);
  if (steps.size() == kStepsKept) steps.pop_front();
  steps.push_back(std::move(step));
  stepsTaken++;
  ReleaseSRWLockExclusive(&stepsLock);
}

DWORD stallMilliseconds = 0;

DWORD WINAPI watchSteps(void*) {
  for (size_t seen = 0;;) {
    Sleep(stallMilliseconds);
    AcquireSRWLockExclusive(&stepsLock);
    if (std::exchange(seen, stepsTaken) == stepsTaken && !steps.empty()) {
      std::fprintf(stderr, "For over %lu ms at: %.600s\n", stallMilliseconds, steps.back().c_str());
      std::fflush(stderr);
    }
    ReleaseSRWLockExclusive(&stepsLock);
  }
}

// Takes the milliseconds after which a step is named. That needs a thread, since the script's is stuck by
// then.
void reportStalls(const Napi::CallbackInfo& info) {
  stallMilliseconds = info[0].ToNumber().Uint32Value();
  CloseHandle(CreateThread(nullptr, 0, watchSteps, nullptr, 0, nullptr));
}

}  // namespace

void addFaults(Napi::Object exports) {
  exports["guardedMemory"] = Napi::Function::New<guardedMemory>(exports.Env());
  add<describeStep>(exports, "describeStep");
  add<reportStalls>(exports, "reportStalls");
}

}  // namespace proxy
