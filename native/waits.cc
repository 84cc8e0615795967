// Ways to wait that cost no CPU, and are not rounded up to the system's tick of 15.6 ms.

#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <napi.h>
#include <windows.h>

#include <algorithm>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace d3d {
namespace {

struct HandleCloser {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using OwnedHandle = std::unique_ptr<void, HandleCloser>;

[[noreturn]] void fail(Napi::Env env, const char* action) {
  const DWORD code = GetLastError();
  throw Napi::Error::New(
      env, std::string("Windows could not ") + action + ": error " + std::to_string(code) + ".");
}

HANDLE require(Napi::Env env, HANDLE handle, const char* action) {
  if (!handle) fail(env, action);
  return handle;
}

void check(Napi::Env env, napi_status status) {
  if (status != napi_ok) throw Napi::Error::New(env);
}

class Timer {
 public:
  explicit Timer(Napi::Env env) : handle_(require(env, create(), "create a timer")) {}

  HANDLE handle() const { return handle_.get(); }

  void start(Napi::Value milliseconds) const {
    constexpr double kTicksPerMillisecond = 1e4;
    constexpr double kMostTicks = 1e18;
    const double ticks = milliseconds.As<Napi::Number>().DoubleValue() * kTicksPerMillisecond;
    // A negative time counts from now.
    LARGE_INTEGER due;
    due.QuadPart = ticks > 1 ? -static_cast<LONGLONG>(std::min(ticks, kMostTicks)) : -1;
    if (!SetWaitableTimer(handle(), &due, 0, nullptr, nullptr, FALSE))
      fail(milliseconds.Env(), "set a timer");
  }

 private:
  static HANDLE create() {
    // CREATE_WAITABLE_TIMER_HIGH_RESOLUTION, which older headers lack and Windows before 10 1803 refuses.
    constexpr DWORD kHighResolution = 2;
    const HANDLE precise = CreateWaitableTimerExW(nullptr, nullptr, kHighResolution, TIMER_ALL_ACCESS);
    return precise ? precise : CreateWaitableTimerExW(nullptr, nullptr, 0, TIMER_ALL_ACCESS);
  }

  OwnedHandle handle_;
};

// An event for fences to set. A fence cannot be told to forget one, and a closed handle's number may come to
// mean another object. So these are handed on and never closed: a late signal is only a needless wake-up.
class LastingEvent {
 public:
  explicit LastingEvent(Napi::Env env) {
    const std::lock_guard lock(mutex_);
    if (spare_.empty())
      spare_.push_back(require(env, CreateEventW(nullptr, FALSE, FALSE, nullptr), "create an event"));
    handle_ = spare_.back();
    spare_.pop_back();
  }
  LastingEvent(const LastingEvent&) = delete;
  ~LastingEvent() {
    const std::lock_guard lock(mutex_);
    spare_.push_back(handle_);
  }

  HANDLE handle() const { return handle_; }

 private:
  static inline std::mutex mutex_;
  static inline std::vector<HANDLE> spare_;
  HANDLE handle_;
};

// Calls a JavaScript function whenever its event is set or its timer expires. See Alarm in runtime/addon.ts.
class Alarm {
 public:
  explicit Alarm(Napi::Env env)
      : event_(env),
        timer_(env),
        stop_(require(env, CreateEventW(nullptr, TRUE, FALSE, nullptr), "create an event")) {}

  ~Alarm() {
    SetEvent(stop_.get());
    if (thread_) WaitForSingleObject(thread_.get(), INFINITE);
  }

  static Napi::Value create(const Napi::CallbackInfo& info) {
    const Napi::Env env = info.Env();
    auto owner = std::make_unique<Alarm>(env);
    // With room for one call, wake-ups that come faster than they are served merge.
    check(env,
          napi_create_threadsafe_function(env, info[0], nullptr, Napi::String::New(env, "d3d-bindgen:wait"),
                                          1, 1, owner.get(), destroy, nullptr, nullptr, &owner->callback_));
    Alarm& self = *owner.release();
    check(env, napi_unref_threadsafe_function(env, self.callback_));
    self.thread_.reset(require(env, CreateThread(nullptr, 0, watch, &self, 0, nullptr), "start a thread"));

    Napi::Object result = Napi::Object::New(env);
    result["event"] =
        Napi::BigInt::New(env, static_cast<uint64_t>(reinterpret_cast<uintptr_t>(self.event_.handle())));
    result["set"] = Napi::Function::New(env, set, "set", &self);
    result["clear"] = Napi::Function::New(env, clear, "clear", &self);
    return result;
  }

 private:
  // Called when the JavaScript thread ends.
  static void destroy(napi_env, void* alarm, void*) { delete static_cast<Alarm*>(alarm); }

  static void set(const Napi::CallbackInfo& info) {
    const Alarm& self = *static_cast<Alarm*>(info.Data());
    self.timer_.start(info[0]);
    check(info.Env(), napi_ref_threadsafe_function(info.Env(), self.callback_));
  }

  static void clear(const Napi::CallbackInfo& info) {
    const Alarm& self = *static_cast<Alarm*>(info.Data());
    CancelWaitableTimer(self.timer_.handle());
    check(info.Env(), napi_unref_threadsafe_function(info.Env(), self.callback_));
  }

  static DWORD WINAPI watch(void* alarm) {
    const Alarm& self = *static_cast<Alarm*>(alarm);
    const HANDLE handles[] = {self.stop_.get(), self.event_.handle(), self.timer_.handle()};
    for (;;) {
      const DWORD cause = WaitForMultipleObjects(ARRAYSIZE(handles), handles, FALSE, INFINITE);
      if (cause == WAIT_OBJECT_0 || cause == WAIT_FAILED) return 0;
      if (napi_call_threadsafe_function(self.callback_, nullptr, napi_tsfn_nonblocking) == napi_closing)
        return 0;
    }
  }

  LastingEvent event_;
  Timer timer_;
  OwnedHandle stop_;
  OwnedHandle thread_;
  napi_threadsafe_function callback_ = nullptr;
};

// Blocks the thread for a number of milliseconds, which may have a fraction.
void sleep(const Napi::CallbackInfo& info) {
  const Timer timer(info.Env());
  timer.start(info[0]);
  WaitForSingleObject(timer.handle(), INFINITE);
}

}  // namespace

void exportWaitFunctions(Napi::Object exports) {
  exports["sleep"] = Napi::Function::New(exports.Env(), sleep, "sleep");
  exports["createAlarm"] = Napi::Function::New(exports.Env(), Alarm::create, "createAlarm");
}

}  // namespace d3d
